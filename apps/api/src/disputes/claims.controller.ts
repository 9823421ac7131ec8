import { Controller } from '@nestjs/common';
import {
  claimForDispute,
  claimForSupplier,
  claimPrintout,
  claimSheet,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendPdf } from '../http/send-pdf';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class ClaimsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /disputes/:id/claim.pdf')
  async disputePdf({ params: { id }, response }: Call<'GET /disputes/:id/claim.pdf'>) {
    await sendPdf(response, claimPrintout(await claimForDispute(this.db, id)));
  }

  @Handles('GET /disputes/:id/claim.xlsx')
  async disputeWorkbook({ params: { id }, response }: Call<'GET /disputes/:id/claim.xlsx'>) {
    await sendSheet(response, {}, 'xlsx', claimSheet(await claimForDispute(this.db, id)));
  }

  @Handles('GET /suppliers/:code/claim.pdf')
  async supplierPdf({ params: { code }, response }: Call<'GET /suppliers/:code/claim.pdf'>) {
    await sendPdf(response, claimPrintout(await claimForSupplier(this.db, code)));
  }

  @Handles('GET /suppliers/:code/claim.xlsx')
  async supplierWorkbook({ params: { code }, response }: Call<'GET /suppliers/:code/claim.xlsx'>) {
    await sendSheet(response, {}, 'xlsx', claimSheet(await claimForSupplier(this.db, code)));
  }
}
