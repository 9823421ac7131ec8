import { Controller } from '@nestjs/common';
import { financeSheet, journalOf, journalSheet, statementOf } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class AccountsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /periods/:period/journal')
  journal({ params: { period } }: Call<'GET /periods/:period/journal'>) {
    return journalOf(this.db, period);
  }

  @Handles('GET /periods/:period/journal.:extension')
  async downloadJournal({
    params: { period, extension },
    response,
    query,
  }: Call<'GET /periods/:period/journal.:extension'>) {
    await (query.layout
      ? sendSheet(response, query, extension, await financeSheet(this.db, period, 'journal', query))
      : sendSheet(
          response,
          query,
          extension,
          journalSheet(await journalOf(this.db, period), period),
        ));
  }

  @Handles('GET /periods/:period/statements/:customer/statement.:extension')
  async statement({
    params: { period, customer, extension },
    response,
    query,
  }: Call<'GET /periods/:period/statements/:customer/statement.:extension'>) {
    await sendSheet(response, query, extension, await statementOf(this.db, period, customer));
  }
}
