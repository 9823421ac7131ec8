import { Controller, Get, Post, Res } from '@nestjs/common';
import { createExport, totalUnexported } from '@preprocessor/billing';
import {
  exportSchema,
  ledgerTotalsSchema,
  pageOf,
  pageQuerySchema,
  type PageQuery,
  type Person,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Response } from 'express';
import { Caller, Roles } from '../auth/access';
import { Answers, AnswersBytes, PathPart, QueryString, serialSchema } from '../http/contract';
import { LedgerReaders } from '../ledger/ledger.controller';
import {
  Extension,
  sendSheetBytes,
  type SheetKind,
  TakesByteOrderMark,
} from '../sheets/send-sheet';
import { fileOfExport, findExport, listExports } from './exports';

@Controller('exports')
export class ExportsController {
  constructor(private readonly db: Database) {}

  @Get()
  @LedgerReaders()
  @Answers('Exports for the billing system, the newest first', pageOf(exportSchema))
  list(@QueryString(pageQuerySchema) page: PageQuery) {
    return listExports(this.db, page);
  }

  @Get('pending')
  @LedgerReaders()
  @Answers('What the next export would take', ledgerTotalsSchema)
  pending() {
    return totalUnexported(this.db);
  }

  @Post()
  @Roles('supervisor')
  @Answers('Export every entry that is not yet exported', exportSchema, 201)
  async create(@Caller() caller: Person) {
    return findExport(this.db, await createExport(this.db, caller));
  }

  @Get(':number/entries.:extension')
  @TakesByteOrderMark()
  @LedgerReaders()
  @AnswersBytes("An export's entries, the same every time")
  async download(
    @PathPart('number', serialSchema) number: number,
    @Extension() kind: SheetKind,
    @Res() response: Response,
  ) {
    const file = await fileOfExport(this.db, number, kind);
    await sendSheetBytes(response, `export-${number}`, kind, file.read());
  }
}
