import { Controller } from '@nestjs/common';
import { everyStatement, itemisedWorkbook, statementPrintout } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { writeWorkbook, writeZip, XLSX_TYPE } from '@preprocessor/formats';
import { sendDownload } from '../http/download';
import { sendPdf, showPdf } from '../http/send-pdf';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class StatementsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /periods/:period/statements/:customer/statement.pdf')
  async print({
    params: { period, customer },
    query: { preview },
    response,
  }: Call<'GET /periods/:period/statements/:customer/statement.pdf'>) {
    const printout = await statementPrintout(this.db, period, customer);
    await (preview ? showPdf : sendPdf)(response, printout);
  }

  @Handles('GET /periods/:period/statements/:customer/itemised.xlsx')
  async itemise({
    params: { period, customer },
    response,
  }: Call<'GET /periods/:period/statements/:customer/itemised.xlsx'>) {
    const workbook = await itemisedWorkbook(this.db, period, customer);
    await sendDownload(response, `${workbook.name}.xlsx`, XLSX_TYPE, writeWorkbook(workbook));
  }

  @Handles('GET /periods/:period/statements.zip')
  async downloadAll({
    params: { period },
    query,
    response,
  }: Call<'GET /periods/:period/statements.zip'>) {
    const files = await everyStatement(this.db, period, query);
    await sendDownload(response, `statements-${period}.zip`, 'application/zip', writeZip(files));
  }
}
