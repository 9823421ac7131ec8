import { Controller } from '@nestjs/common';
import {
  batchDetail,
  cancelBatch,
  fetchAgain,
  historyOf,
  listBatches,
  replaceBatch,
  requireBatch,
  retryBatch,
  reverseBatch,
  startBatch,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class BatchesController {
  constructor(private readonly db: Database) {}

  @Handles('GET /batches')
  list({ query }: Call<'GET /batches'>) {
    return listBatches(this.db, query);
  }

  @Handles('POST /batches')
  async start({ caller, body, headers }: Call<'POST /batches'>) {
    const key = headers['Idempotency-Key'];
    return batchDetail(this.db, caller, await startBatch(this.db, caller, body, key));
  }

  @Handles('GET /batches/:id')
  read({ caller, params: { id } }: Call<'GET /batches/:id'>) {
    return batchDetail(this.db, caller, id);
  }

  @Handles('GET /batches/:id/history')
  async history({ params: { id }, query }: Call<'GET /batches/:id/history'>) {
    const batch = await requireBatch(this.db, id);
    return historyOf(this.db, { kind: 'batch', id: batch.id }, query);
  }

  @Handles('POST /batches/:id/cancel')
  async cancel({ caller, params: { id }, body: { reason } }: Call<'POST /batches/:id/cancel'>) {
    await cancelBatch(this.db, caller, id, reason);
    return batchDetail(this.db, caller, id);
  }

  @Handles('POST /batches/:id/retry')
  async retry({ caller, params: { id }, body: { reason } }: Call<'POST /batches/:id/retry'>) {
    await retryBatch(this.db, caller, id, reason);
    return batchDetail(this.db, caller, id);
  }

  @Handles('POST /batches/:id/reverse')
  async reverse({ caller, params: { id }, body: { reason } }: Call<'POST /batches/:id/reverse'>) {
    return batchDetail(this.db, caller, await reverseBatch(this.db, caller, id, reason));
  }

  @Handles('POST /batches/:id/replace')
  async replace({ caller, params: { id } }: Call<'POST /batches/:id/replace'>) {
    return batchDetail(this.db, caller, await replaceBatch(this.db, caller, id));
  }

  @Handles('POST /batches/:id/fetch-again')
  async fetchAgain({
    caller,
    params: { id },
    body: { revision },
  }: Call<'POST /batches/:id/fetch-again'>) {
    await fetchAgain(this.db, caller, id, revision);
    return batchDetail(this.db, caller, id);
  }
}
