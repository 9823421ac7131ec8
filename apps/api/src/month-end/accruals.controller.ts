import { Controller } from '@nestjs/common';
import { adjustEstimate, batchDetail, listEstimate, startAccrual } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class AccrualsController {
  constructor(private readonly db: Database) {}

  @Handles('POST /periods/:period/accruals')
  async accrue({ caller, params: { period }, body }: Call<'POST /periods/:period/accruals'>) {
    return batchDetail(this.db, caller, await startAccrual(this.db, caller, period, body));
  }

  @Handles('GET /batches/:id/estimate')
  estimate({ params: { id }, query }: Call<'GET /batches/:id/estimate'>) {
    return listEstimate(this.db, id, query);
  }

  @Handles('POST /batches/:id/estimate')
  async adjust({ caller, params: { id }, body }: Call<'POST /batches/:id/estimate'>) {
    await adjustEstimate(this.db, caller, id, body);
    return batchDetail(this.db, caller, id);
  }
}
