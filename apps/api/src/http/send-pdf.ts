import { type Printout, writePdf } from '@preprocessor/formats';
import type { Response } from 'express';
import { send, sendDownload } from './download';

export const sendPdf = (response: Response, printout: Printout): Promise<void> =>
  sendDownload(response, `${printout.name}.pdf`, 'application/pdf', writePdf(printout));

/** For the browser's own viewer. */
export function showPdf(response: Response, printout: Printout): Promise<void> {
  response.type('application/pdf');
  response.set('Content-Disposition', `inline; filename="${printout.name}.pdf"`);
  return send(response, writePdf(printout));
}
