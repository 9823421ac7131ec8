import { Controller } from '@nestjs/common';
import {
  batchDetail,
  commentOnBatch,
  reconcile,
  requireBatch,
  reviewOf,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';
import { PreparedMovers } from './prepared-movers';

@Controller()
export class ReviewController {
  constructor(
    private readonly db: Database,
    private readonly movers: PreparedMovers,
  ) {}

  @Handles('GET /batches/:id/review')
  review({ params: { id } }: Call<'GET /batches/:id/review'>) {
    return reviewOf(this.db, this.movers, id);
  }

  @Handles('GET /batches/:id/reconciliation')
  async reconciliation({ params: { id } }: Call<'GET /batches/:id/reconciliation'>) {
    return reconcile(this.db, await requireBatch(this.db, id));
  }

  @Handles('POST /batches/:id/comments')
  async comment({ caller, params: { id }, body: { comment } }: Call<'POST /batches/:id/comments'>) {
    await commentOnBatch(this.db, caller, id, comment);
    return batchDetail(this.db, caller, id);
  }
}
