import { Controller } from '@nestjs/common';
import {
  batchDetail,
  changeDispute,
  commentOnDispute,
  concedeDispute,
  disputeHistory,
  disputeTotals,
  findDispute,
  listDisputes,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class DisputeRegisterController {
  constructor(private readonly db: Database) {}

  @Handles('GET /disputes')
  list({ query }: Call<'GET /disputes'>) {
    return listDisputes(this.db, query);
  }

  @Handles('GET /dispute-totals')
  totals() {
    return disputeTotals(this.db);
  }

  @Handles('GET /disputes/:id')
  find({ params: { id } }: Call<'GET /disputes/:id'>) {
    return findDispute(this.db, id);
  }

  @Handles('PATCH /disputes/:id')
  async change({ caller, params: { id }, body }: Call<'PATCH /disputes/:id'>) {
    await changeDispute(this.db, caller, id, body);
    return findDispute(this.db, id);
  }

  @Handles('GET /disputes/:id/history')
  history({ params: { id }, query }: Call<'GET /disputes/:id/history'>) {
    return disputeHistory(this.db, id, query);
  }

  @Handles('POST /disputes/:id/comments')
  async comment({ caller, params: { id }, body }: Call<'POST /disputes/:id/comments'>) {
    await commentOnDispute(this.db, caller, id, body.comment);
    return findDispute(this.db, id);
  }

  @Handles('POST /disputes/:id/concede')
  async concede({ caller, params: { id }, body }: Call<'POST /disputes/:id/concede'>) {
    return batchDetail(this.db, caller, await concedeDispute(this.db, caller, id, body));
  }
}
