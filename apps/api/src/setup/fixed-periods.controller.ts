import { Controller } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import { fixedPeriods } from '@preprocessor/setup';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class FixedPeriodsController {
  constructor(private readonly db: Database) {}

  @Handles('GET /services/:id/fixed-periods')
  ofService({ params: { id } }: Call<'GET /services/:id/fixed-periods'>) {
    return fixedPeriods.ofService(this.db, id);
  }

  @Handles('GET /price-rules/:id/fixed-periods')
  ofPriceRule({ params: { id } }: Call<'GET /price-rules/:id/fixed-periods'>) {
    return fixedPeriods.ofPriceRule(this.db, id);
  }

  @Handles('GET /rate-plans/:code/fixed-periods')
  ofRatePlan({ params: { code } }: Call<'GET /rate-plans/:code/fixed-periods'>) {
    return fixedPeriods.ofRatePlan(this.db, code);
  }
}
