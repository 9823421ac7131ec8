import { Controller, Get, Post } from '@nestjs/common';
import { correctLine, excludeLine, restoreLine, type LineId } from '@preprocessor/billing';
import {
  batchDetailSchema,
  explainedEditSchema,
  lineCorrectionSchema,
  lineQuerySchema,
  lineSchema,
  pageOf,
  revisionOnlySchema,
  type ExplainedEdit,
  type LineCorrection,
  type LineQuery,
  type RevisionOnly,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, JsonBody, PathPart, QueryString } from '../http/contract';
import { requireBatch } from './batch-list';
import { edited } from './edited';
import { lineIdSchema, listLines } from './line-list';

@Controller('batches/:id/lines')
export class LinesController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers("A batch's lines as they were read, or one charge's", pageOf(lineSchema))
  async list(@PathPart('id') id: string, @QueryString(lineQuerySchema) filter: LineQuery) {
    return listLines(this.db, await requireBatch(this.db, id), filter);
  }

  @Post(':lineId/correct')
  @Roles('keyer')
  @Answers('Correct a line, in place of any earlier change to it', batchDetailSchema)
  correct(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('lineId', lineIdSchema) line: LineId,
    @JsonBody(lineCorrectionSchema) correction: LineCorrection,
  ) {
    return edited(this.db, caller, id, correction.revision, correctLine(caller, line, correction));
  }

  @Post(':lineId/exclude')
  @Roles('keyer')
  @Answers('Exclude a line. It stays in the cost, and earns nothing', batchDetailSchema)
  exclude(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('lineId', lineIdSchema) line: LineId,
    @JsonBody(explainedEditSchema) edit: ExplainedEdit,
  ) {
    return edited(this.db, caller, id, edit.revision, excludeLine(caller, line, edit));
  }

  @Post(':lineId/restore')
  @Roles('keyer')
  @Answers('Undo a correction or an exclusion', batchDetailSchema)
  restore(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @PathPart('lineId', lineIdSchema) line: LineId,
    @JsonBody(revisionOnlySchema) { revision }: RevisionOnly,
  ) {
    return edited(this.db, caller, id, revision, restoreLine(line));
  }
}
