import { Controller } from '@nestjs/common';
import { financeSheet, listFinanceFiles, onlyPage } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class FinanceController {
  constructor(private readonly db: Database) {}

  @Handles('GET /periods/:period/finance-files')
  async list({ params: { period }, query }: Call<'GET /periods/:period/finance-files'>) {
    return onlyPage(await listFinanceFiles(this.db, period, query.layout));
  }

  @Handles('GET /periods/:period/bills.:extension')
  async bills({
    params: { period, extension },
    response,
    query,
  }: Call<'GET /periods/:period/bills.:extension'>) {
    await sendSheet(
      response,
      query,
      extension,
      await financeSheet(this.db, period, 'bills', query),
    );
  }

  @Handles('GET /periods/:period/sales.:extension')
  async sales({
    params: { period, extension },
    response,
    query,
  }: Call<'GET /periods/:period/sales.:extension'>) {
    await sendSheet(
      response,
      query,
      extension,
      await financeSheet(this.db, period, 'sales', query),
    );
  }
}
