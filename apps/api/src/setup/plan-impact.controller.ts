import { Controller } from '@nestjs/common';
import { planImpact } from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class PlanImpactController {
  constructor(private readonly db: Database) {}

  @Handles('POST /rate-plans/:code/impact')
  tryOut({ params: { code }, body }: Call<'POST /rate-plans/:code/impact'>) {
    return planImpact(this.db, code, body);
  }
}
