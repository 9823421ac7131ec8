import { Controller, Get } from '@nestjs/common';
import {
  chargeDetailSchema,
  chargeQuerySchema,
  chargeSchema,
  pageOf,
  type ChargeQuery,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { AnyRole } from '../auth/access';
import { Answers, PathPart, QueryString } from '../http/contract';
import { requireBatch } from './batch-list';
import { findCharge, listCharges } from './charge-list';

@Controller('batches/:id/charges')
export class ChargesController {
  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers("A batch's charges, by service and charge type", pageOf(chargeSchema))
  async list(@PathPart('id') id: string, @QueryString(chargeQuerySchema) filter: ChargeQuery) {
    return listCharges(this.db, await requireBatch(this.db, id), filter);
  }

  @Get(':chargeId')
  @AnyRole()
  @Answers('A charge, with its working and its split between customers', chargeDetailSchema)
  read(@PathPart('id') id: string, @PathPart('chargeId') chargeId: string) {
    return findCharge(this.db, id, chargeId);
  }
}
