import { Controller, Post } from '@nestjs/common';
import { planImpact } from '@preprocessor/billing';
import {
  codeSchema,
  planImpactSchema,
  planTrialSchema,
  type PlanTrial,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { Roles } from '../auth/access';
import { Answers, JsonBody, PathPart } from '../http/contract';

@Controller('rate-plans/:code/impact')
export class PlanImpactController {
  constructor(private readonly db: Database) {}

  @Post()
  @Roles('supervisor', 'admin')
  @Answers("What another version of a plan would have done to a month's revenue", planImpactSchema)
  tryOut(@PathPart('code', codeSchema) code: string, @JsonBody(planTrialSchema) trial: PlanTrial) {
    return planImpact(this.db, code, trial);
  }
}
