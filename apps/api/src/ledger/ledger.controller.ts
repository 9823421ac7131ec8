import { Controller, Get, Res } from '@nestjs/common';
import {
  ledgerEntrySchema,
  ledgerFilterSchema,
  ledgerQuerySchema,
  ledgerTotalsSchema,
  pageOf,
  reportQuerySchema,
  reportRowSchema,
  type LedgerFilter,
  type LedgerQuery,
  type ReportQuery,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Response } from 'express';
import { Roles } from '../auth/access';
import { Answers, AnswersBytes, QueryString } from '../http/contract';
import { onlyPage } from '../http/paging';
import { sendSheet, TakesByteOrderMark } from '../sheets/send-sheet';
import { ledgerSheet, listEntries, reportOn, totalEntries } from './ledger-entries';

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
  @TakesByteOrderMark()
  @LedgerReaders()
  @AnswersBytes('The entries posted in a period', 'text/csv')
  download(@QueryString(ledgerFilterSchema) filter: LedgerFilter, @Res() response: Response) {
    return sendSheet(response, 'csv', ledgerSheet(this.db, filter));
  }

  @Get('ledger.xlsx')
  @LedgerReaders()
  @AnswersBytes('The entries posted in a period, as a workbook')
  downloadWorkbook(
    @QueryString(ledgerFilterSchema) filter: LedgerFilter,
    @Res() response: Response,
  ) {
    return sendSheet(response, 'xlsx', ledgerSheet(this.db, filter));
  }

  @Get('reports')
  @LedgerReaders()
  @Answers(
    "A period's entries, added up by customer, supplier or service type",
    pageOf(reportRowSchema),
  )
  async report(@QueryString(reportQuerySchema) filter: ReportQuery) {
    return onlyPage(await reportOn(this.db, filter));
  }
}
