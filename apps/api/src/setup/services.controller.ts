import { Controller } from '@nestjs/common';
import { onlyPage, requireBatch } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { moveService, nearMatches, seenChargeTypes } from '@preprocessor/setup';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class ServicesController {
  constructor(private readonly db: Database) {}

  @Handles('POST /services/:id/move')
  move({ caller, params: { id }, body }: Call<'POST /services/:id/move'>) {
    return moveService(this.db, caller, id, body);
  }

  @Handles('GET /batches/:id/near-matches')
  async nearMatches({ params: { id }, query }: Call<'GET /batches/:id/near-matches'>) {
    return onlyPage(await nearMatches(this.db, await requireBatch(this.db, id), query.identifier));
  }

  @Handles('GET /charge-types')
  async chargeTypes({ query }: Call<'GET /charge-types'>) {
    return onlyPage(await seenChargeTypes(this.db, query));
  }
}
