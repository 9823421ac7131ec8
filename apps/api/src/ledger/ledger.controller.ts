import { Controller, Get, Res } from '@nestjs/common';
import {
  ledgerEntrySchema,
  ledgerFilterSchema,
  ledgerQuerySchema,
  ledgerTotalsSchema,
  pageOf,
  type LedgerFilter,
  type LedgerQuery,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Response } from 'express';
import { Roles } from '../auth/access';
import { Answers, AnswersBytes, QueryString } from '../http/contract';
import { sendSheet } from '../sheets/send-sheet';
import { ledgerSheet, listEntries, totalEntries } from './ledger-entries';

export const LedgerReaders = () => Roles('reviewer', 'supervisor', 'admin');

@Controller()
export class LedgerController {
  constructor(private readonly db: Database) {}

  @Get('ledger')
  @LedgerReaders()
  @Answers('The entries posted in a period', pageOf(ledgerEntrySchema))
  list(@QueryString(ledgerQuerySchema) filter: LedgerQuery) {
    return listEntries(this.db, filter);
  }

  @Get('ledger/totals')
  @LedgerReaders()
  @Answers('What the entries posted in a period add up to', ledgerTotalsSchema)
  totals(@QueryString(ledgerFilterSchema) filter: LedgerFilter) {
    return totalEntries(this.db, filter);
  }

  @Get('ledger.csv')
  @LedgerReaders()
  @AnswersBytes('The entries posted in a period', 'text/csv')
  download(@QueryString(ledgerFilterSchema) filter: LedgerFilter, @Res() response: Response) {
    return sendSheet(response, 'csv', ledgerSheet(this.db, filter));
  }
}
