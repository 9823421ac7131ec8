import { Controller, Get, Res } from '@nestjs/common';
import {
  auditEventSchema,
  auditQuerySchema,
  pageOf,
  type AuditQuery,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Response } from 'express';
import { Roles } from '../auth/access';
import { Answers, AnswersBytes, QueryString } from '../http/contract';
import { Extension, sendSheet, type SheetKind, TakesByteOrderMark } from '../sheets/send-sheet';
import { auditSheet, listAuditTrail } from './audit-trail';

@Controller()
export class AuditController {
  constructor(private readonly db: Database) {}

  @Get('audit')
  @Roles('supervisor', 'admin')
  @Answers('The audit trail of batches and set-up, the newest first', pageOf(auditEventSchema))
  list(@QueryString(auditQuerySchema) filter: AuditQuery) {
    return listAuditTrail(this.db, filter);
  }

  @Get('audit.:extension')
  @TakesByteOrderMark()
  @Roles('supervisor', 'admin')
  @AnswersBytes('The same, whole, as a file')
  download(
    @Extension() kind: SheetKind,
    @QueryString(auditQuerySchema) filter: AuditQuery,
    @Res() response: Response,
  ) {
    return sendSheet(response, kind, auditSheet(this.db, filter));
  }
}
