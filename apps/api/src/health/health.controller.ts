import { Controller, Get } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import { z } from 'zod';
import { ApiOptions } from '../api-options';
import { Public } from '../auth/access';
import { Notifications } from '../events/notifications';
import { Answers } from '../http/contract';
import { BadRequest } from '../http/parse';
import { Temporal } from '../relay/temporal';
import { Readiness } from './readiness';
import { countStalledBatches } from './stalled-batches';

const healthSchema = z.object({
  status: z.literal('ok'),
  temporal: z.enum(['up', 'down']),
  /** Batches that no worker is getting on with. */
  stalledBatches: z.int(),
  liveUpdates: z.enum(['listening', 'polling']),
});

@Controller('health')
export class HealthController {
  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
    private readonly readiness: Readiness,
    private readonly options: ApiOptions,
    private readonly notifications: Notifications,
  ) {}

  /** People can go on working while Temporal is down, so that is reported and is not a failure. */
  @Get()
  @Public()
  @Answers('Whether the API is ready and can reach Postgres', healthSchema)
  async check(): Promise<z.output<typeof healthSchema>> {
    if (!this.readiness.ready)
      throw new BadRequest(503, 'starting', 'Pre-Processor is still starting.');
    const stalledBatches = await countStalledBatches(this.db, this.options.stallSeconds);

    return {
      status: 'ok',
      temporal: (await this.temporal.isUp()) ? 'up' : 'down',
      stalledBatches,
      liveUpdates: this.notifications.mode,
    };
  }
}
