import { Controller } from '@nestjs/common';
import { ledgerSheet, listEntries, reportOn, totalEntries } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sendSheet } from '../http/send-sheet';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class LedgerController {
  constructor(private readonly db: Database) {}

  @Handles('GET /ledger')
  list({ query }: Call<'GET /ledger'>) {
    return listEntries(this.db, query);
  }

  @Handles('GET /ledger/totals')
  totals({ query }: Call<'GET /ledger/totals'>) {
    return totalEntries(this.db, query);
  }

  @Handles('GET /ledger.csv')
  download({ query, response }: Call<'GET /ledger.csv'>) {
    return sendSheet(response, query, 'csv', ledgerSheet(this.db, query));
  }

  @Handles('GET /ledger.xlsx')
  downloadWorkbook({ query, response }: Call<'GET /ledger.xlsx'>) {
    return sendSheet(response, {}, 'xlsx', ledgerSheet(this.db, query));
  }

  @Handles('GET /reports')
  report({ query }: Call<'GET /reports'>) {
    return reportOn(this.db, query);
  }
}
