import { Controller, Get, Res } from '@nestjs/common';
import { codeSchema, journalSchema } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Response } from 'express';
import { Answers, AnswersBytes, PathPart } from '../http/contract';
import { LedgerReaders } from '../ledger/ledger.controller';
import { Extension, sendSheet, type SheetKind, TakesByteOrderMark } from '../sheets/send-sheet';
import { journalOf, journalSheet } from './journal';
import { Period } from './periods.controller';
import { statementOf } from './statement';

@Controller('periods/:period')
export class AccountsController {
  constructor(private readonly db: Database) {}

  @Get('journal')
  @LedgerReaders()
  @Answers("A period's journal, by account", journalSchema)
  journal(@Period() period: string) {
    return journalOf(this.db, period);
  }

  @Get('journal.:extension')
  @TakesByteOrderMark()
  @LedgerReaders()
  @AnswersBytes("A period's journal, as a file")
  async downloadJournal(
    @Period() period: string,
    @Extension() kind: SheetKind,
    @Res() response: Response,
  ) {
    await sendSheet(response, kind, journalSheet(await journalOf(this.db, period), period));
  }

  @Get('statements/:customer/statement.:extension')
  @TakesByteOrderMark()
  @LedgerReaders()
  @AnswersBytes("A customer's statement for a period")
  async statement(
    @Period() period: string,
    @PathPart('customer', codeSchema) customer: string,
    @Extension() kind: SheetKind,
    @Res() response: Response,
  ) {
    await sendSheet(response, kind, await statementOf(this.db, period, customer));
  }
}
