import { Controller } from '@nestjs/common';
import {
  boardOf,
  closePeriod,
  historyOf,
  reopenPeriod,
  waiveInput,
  withdrawWaiver,
} from '@preprocessor/billing';
import { Database } from '@preprocessor/database';
import { sharedReads } from '../http/shared-reads';
import type { Call } from '../routing/call';
import { Handles } from '../routing/handles';

@Controller()
export class PeriodsController {
  /** One change makes every open board ask again, all at once. */
  private readonly readBoard = sharedReads((period) => boardOf(this.db, period));

  constructor(private readonly db: Database) {}

  @Handles('GET /periods/:period')
  board({ params: { period } }: Call<'GET /periods/:period'>) {
    return this.readBoard(period);
  }

  @Handles('GET /periods/:period/history')
  history({ params: { period: id }, query }: Call<'GET /periods/:period/history'>) {
    return historyOf(this.db, { kind: 'period', id }, query, { descending: true });
  }

  @Handles('POST /periods/:period/close')
  async close({ caller, params: { period } }: Call<'POST /periods/:period/close'>) {
    await closePeriod(this.db, caller, period);
    return boardOf(this.db, period);
  }

  @Handles('POST /periods/:period/reopen')
  async reopen({
    caller,
    params: { period },
    body: { reason },
  }: Call<'POST /periods/:period/reopen'>) {
    await reopenPeriod(this.db, caller, period, reason);
    return boardOf(this.db, period);
  }

  @Handles('POST /periods/:period/waivers')
  async waive({ caller, params: { period }, body }: Call<'POST /periods/:period/waivers'>) {
    await waiveInput(this.db, caller, period, body);
    return boardOf(this.db, period);
  }

  @Handles('DELETE /periods/:period/waivers/:batchType')
  async withdraw({
    caller,
    params: { period, batchType },
  }: Call<'DELETE /periods/:period/waivers/:batchType'>) {
    await withdrawWaiver(this.db, caller, period, batchType);
    return boardOf(this.db, period);
  }
}
