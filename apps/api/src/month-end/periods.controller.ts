import { Controller, Delete, Get, Post } from '@nestjs/common';
import { closePeriod, reopenPeriod, waiveInput, withdrawWaiver } from '@preprocessor/billing';
import {
  boardSchema,
  codeSchema,
  historyEventSchema,
  pageOf,
  pageQuerySchema,
  periodSchema,
  reasonSchema,
  waiverSchema,
  type PageQuery,
  type Person,
  type Reason,
  type Waiver,
} from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { historyOf } from '../audit/history';
import { AnyRole, Caller, Roles } from '../auth/access';
import { Answers, JsonBody, PathPart, QueryString } from '../http/contract';
import { sharedReads } from '../http/shared-reads';
import { boardOf } from './board';

export const Period = () => PathPart('period', periodSchema);

@Controller('periods/:period')
export class PeriodsController {
  /** One change makes every open board ask again, all at once. */
  private readonly readBoard = sharedReads((period) => boardOf(this.db, period));

  constructor(private readonly db: Database) {}

  @Get()
  @AnyRole()
  @Answers('The month-end board', boardSchema)
  board(@Period() period: string) {
    return this.readBoard(period);
  }

  @Get('history')
  @AnyRole()
  @Answers("A period's closings, reopenings and waivers", pageOf(historyEventSchema))
  history(@Period() id: string, @QueryString(pageQuerySchema) page: PageQuery) {
    return historyOf(this.db, { kind: 'period', id }, page, { descending: true });
  }

  @Post('close')
  @Roles('supervisor')
  @Answers('Close a period, so that nothing more posts in it', boardSchema)
  async close(@Caller() caller: Person, @Period() period: string) {
    await closePeriod(this.db, caller, period);
    return boardOf(this.db, period);
  }

  @Post('reopen')
  @Roles('supervisor')
  @Answers('Reopen a closed period', boardSchema)
  async reopen(
    @Caller() caller: Person,
    @Period() period: string,
    @JsonBody(reasonSchema) { reason }: Reason,
  ) {
    await reopenPeriod(this.db, caller, period, reason);
    return boardOf(this.db, period);
  }

  @Post('waivers')
  @Roles('supervisor')
  @Answers('Let a period close without an input that is missing', boardSchema)
  async waive(
    @Caller() caller: Person,
    @Period() period: string,
    @JsonBody(waiverSchema) waiver: Waiver,
  ) {
    await waiveInput(this.db, caller, period, waiver);
    return boardOf(this.db, period);
  }

  @Delete('waivers/:batchType')
  @Roles('supervisor')
  @Answers('Withdraw a waiver', boardSchema)
  async withdraw(
    @Caller() caller: Person,
    @Period() period: string,
    @PathPart('batchType', codeSchema) batchType: string,
  ) {
    await withdrawWaiver(this.db, caller, period, batchType);
    return boardOf(this.db, period);
  }
}
