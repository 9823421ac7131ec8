import { Controller } from '@nestjs/common';
import { onlyPage } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { moveService, seenChargeTypes } from '@preprocessor/setup';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class ServicesController {
  constructor(private readonly db: Database) {}

  @Handles('POST /services/:id/move')
  move({ caller, params: { id }, body }: Call<'POST /services/:id/move'>) {
    return moveService(this.db, caller, id, body);
  }

  @Handles('GET /charge-types')
  async chargeTypes({ query }: Call<'GET /charge-types'>) {
    return onlyPage(await seenChargeTypes(this.db, query));
  }
}
