import { Controller } from '@nestjs/common';
import { findCharge, listCharges, requireBatch } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class ChargesController {
  constructor(private readonly db: Database) {}

  @Handles('GET /batches/:id/charges')
  async list({ params: { id }, query }: Call<'GET /batches/:id/charges'>) {
    return listCharges(this.db, await requireBatch(this.db, id), query);
  }

  @Handles('GET /batches/:id/charges/:chargeId')
  read({ params: { id, chargeId } }: Call<'GET /batches/:id/charges/:chargeId'>) {
    return findCharge(this.db, id, chargeId);
  }
}
