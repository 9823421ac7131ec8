import { Controller, Get } from '@nestjs/common';
import { codeSchema, type FixedPeriods, fixedPeriodsSchema } from '@preprocessor/contracts';
import { Database, queryOne, sql, type Sql } from '@preprocessor/database';
import { AnyRole } from '../auth/access';
import { Answers, PathPart } from '../http/contract';
import { underRule } from './charged-services';

const SUMMARY = 'The months in which posted revenue keeps a change from applying';

@Controller()
export class FixedPeriodsController {
  constructor(private readonly db: Database) {}

  @Get('services/:id/fixed-periods')
  @AnyRole()
  @Answers(SUMMARY, fixedPeriodsSchema)
  ofService(@PathPart('id') id: string) {
    return this.postedFor(sql`service.id = ${id}`);
  }

  @Get('price-rules/:id/fixed-periods')
  @AnyRole()
  @Answers(SUMMARY, fixedPeriodsSchema)
  ofPriceRule(@PathPart('id') id: string) {
    return this.postedFor(underRule(sql`rule.id = ${id}`));
  }

  @Get('rate-plans/:code/fixed-periods')
  @AnyRole()
  @Answers(SUMMARY, fixedPeriodsSchema)
  ofRatePlan(@PathPart('code', codeSchema) code: string) {
    return this.postedFor(underRule(sql`rule.rate_plan = ${code}`));
  }

  private postedFor(services: Sql): Promise<FixedPeriods> {
    return queryOne(
      this.db,
      sql`SELECT ARRAY(SELECT DISTINCT coalesce(for_period, period)::text
                       FROM batch JOIN charge ON charge.batch_id = batch.id
                       JOIN service ON service.id = charge.service_id
                       WHERE status = 'finalised' AND live AND reverses_id IS NULL AND ${services}
                       ORDER BY 1) AS periods`,
    );
  }
}
