import { Controller, Get, Post } from '@nestjs/common';
import { reconcile, recordOnBatch } from '@preprocessor/billing';
import {
  batchDetailSchema,
  newCommentSchema,
  reconciliationSchema,
  reviewSchema,
  type SignedInUser,
} from '@preprocessor/contracts';
import { Database, inSnapshot } from '@preprocessor/database';
import { AnyRole, Caller } from '../auth/access';
import { batchDetail } from '../batches/batch-detail';
import { requireBatch } from '../batches/batch-list';
import { Answers, JsonBody, PathPart } from '../http/contract';
import { reviewOf } from './review';

@Controller('batches/:id')
export class ReviewController {
  constructor(private readonly db: Database) {}

  @Get('review')
  @AnyRole()
  @Answers('Earlier months, the biggest movers, and all that people changed', reviewSchema)
  review(@PathPart('id') id: string) {
    return inSnapshot(this.db, async (tx) => reviewOf(tx, await requireBatch(tx, id)));
  }

  @Get('reconciliation')
  @AnyRole()
  @Answers(
    'The stored charges that are new, ended or changed since the month before',
    reconciliationSchema,
  )
  async reconciliation(@PathPart('id') id: string) {
    return reconcile(this.db, await requireBatch(this.db, id));
  }

  @Post('comments')
  @AnyRole()
  @Answers("Add a comment to a batch's history. It is not an edit", batchDetailSchema, 201)
  async comment(
    @Caller() caller: SignedInUser,
    @PathPart('id') id: string,
    @JsonBody(newCommentSchema) { comment }: { comment: string },
  ) {
    await recordOnBatch(this.db, await requireBatch(this.db, id), caller, {
      action: 'commented',
      summary: 'Commented',
      comment,
    });
    return batchDetail(this.db, caller, id);
  }
}
