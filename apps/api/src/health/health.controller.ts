import { Controller } from '@nestjs/common';
import { countStalledBatches } from '@preprocessor/billing';
import type { Health } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import { ApiOptions } from '../api-options';
import { Notifications } from '../events/notifications';
import { HttpError } from '../http/http-error';
import { Temporal } from '../relay/temporal';
import { Handles } from '../routing/handles';
import { Readiness } from './readiness';

@Controller()
export class HealthController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
    private readonly readiness: Readiness,
    private readonly options: ApiOptions,
    private readonly notifications: Notifications,
  ) {}

  /** People can go on working while Temporal is down, so that is reported and is not a failure. */
  @Handles('GET /health')
  async check(): Promise<Health> {
    if (!this.readiness.ready)
      throw new HttpError(503, 'starting', 'Pre-Processor is still starting.');
    const stalledBatches = await countStalledBatches(this.db, this.options.stallSeconds);

    return {
      status: 'ok',
      temporal: (await this.temporal.isUp()) ? 'up' : 'down',
      stalledBatches,
      liveUpdates: this.notifications.mode,
    };
  }
}
