import { type Printout, writePdf } from '@preprocessor/formats';
import type { Response } from 'express';
import { sendDownload } from './download';

export async function sendPdf(response: Response, printout: Printout): Promise<void> {
  const content = writePdf(printout);
  await sendDownload(response, `${printout.name}.pdf`, 'application/pdf', content);
}
