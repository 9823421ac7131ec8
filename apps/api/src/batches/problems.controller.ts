import { Controller, Get, Post, Res } from '@nestjs/common';
import { includeService, overrideProblem, restoreProblem } from '@preprocessor/billing';
import {
  batchDetailSchema,
  explainedEditSchema,
  includeServiceSchema,
  mendServicesSchema,
  pageOf,
  problemQuerySchema,
  problemSchema,
  revisionOnlySchema,
  type ExplainedEdit,
  type IncludeService,
  type MendServices,
  type ProblemQuery,
  type RevisionOnly,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Response } from 'express';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, AnswersBytes, JsonBody, PathPart, QueryString } from '../http/contract';
import { sendSheet, TakesByteOrderMark } from '../sheets/send-sheet';
import { batchDetail } from './batch-detail';
import { requireBatch } from './batch-list';
import { edited } from './edited';
import { mendServices } from './mend-services';
import { listProblems, problemSheet } from './problem-list';

@Controller('batches/:id')
export class ProblemsController {
  constructor(private readonly db: Database) {}

  @Get('problems')
  @AnyRole()
  @Answers('Problems by cause: errors first, then by money at stake', pageOf(problemSchema))
  async list(@PathPart('id') id: string, @QueryString(problemQuerySchema) filter: ProblemQuery) {
    return listProblems(this.db, await requireBatch(this.db, id), filter);
  }

  @Get('problems.csv')
  @TakesByteOrderMark()
  @AnyRole()
  @AnswersBytes('Every problem, with each unread row on its own', 'text/csv')
  async download(@PathPart('id') id: string, @Res() response: Response) {
    await sendSheet(response, 'csv', problemSheet(this.db, await requireBatch(this.db, id)));
  }

  @Post('problems/:problemId/override')
  @Roles('keyer')
  @Answers('Override an error with a reason, which the reviewer sees', batchDetailSchema)
  override(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('problemId') problemId: string,
    @JsonBody(explainedEditSchema) { revision, reason }: ExplainedEdit,
  ) {
    return edited(this.db, caller, id, revision, overrideProblem(caller, problemId, reason));
  }

  @Post('problems/:problemId/restore')
  @Roles('keyer')
  @Answers('Withdraw an override', batchDetailSchema)
  restore(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('problemId') problemId: string,
    @JsonBody(revisionOnlySchema) { revision }: RevisionOnly,
  ) {
    return edited(this.db, caller, id, revision, restoreProblem(problemId));
  }

  @Post('unknown-services')
  @Roles('keyer')
  @Answers('Create, map or exclude unknown services, singly or all at once', batchDetailSchema)
  async mend(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(mendServicesSchema) mend: MendServices,
  ) {
    await mendServices(this.db, caller, id, mend);
    return batchDetail(this.db, caller, id);
  }

  @Post('include-service')
  @Roles('keyer')
  @Answers("Undo a service's exclusion", batchDetailSchema)
  include(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(includeServiceSchema) { revision, identifier }: IncludeService,
  ) {
    return edited(this.db, caller, id, revision, includeService(identifier));
  }
}
