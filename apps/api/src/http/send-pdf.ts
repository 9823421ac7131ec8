import { type Printout, writePdf } from '@preprocessor/formats';
import type { Response } from 'express';
import { Readable } from 'node:stream';
import { sendDownload } from './download';

export async function sendPdf(response: Response, printout: Printout): Promise<void> {
  const content = Readable.from(await writePdf(printout));
  await sendDownload(response, `${printout.name}.pdf`, 'application/pdf', content);
}
