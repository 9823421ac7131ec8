import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Database } from '@preprocessor/database';
import { ApiOptions } from '../api-options';
import { Notifications } from '../events/notifications';
import { syncSchedules } from '../schedules/sync-schedules';
import { nudgeAwaitedErrands, restartLostErrands, sendErrandNudges } from './errands';
import { nudgeOpenBatches } from './nudge-open-batches';
import { Repeating } from './repeating';
import { restartLostWorkflows } from './restart-lost-workflows';
import { sendNudges } from './send-nudges';
import { Temporal } from './temporal';

/**
 * Carries what was committed in Postgres to Temporal, as often as it takes. So a request never waits
 * for Temporal, and nothing is lost while it is down, or if it loses its store.
 */
@Injectable()
export class Relay implements OnApplicationBootstrap, OnModuleDestroy {
  private jobs: Repeating[] = [];

  constructor(
    private readonly db: Database,
    private readonly temporal: Temporal,
    private readonly notifications: Notifications,
    private readonly options: ApiOptions,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await nudgeOpenBatches(this.db);
    await nudgeAwaitedErrands(this.db);

    const nudges = this.repeat(sendNudges, 5000, 1000);
    const sweep = this.repeat(restartLostWorkflows, 15_000, 3000);
    const errands = this.repeat(sendErrandNudges, 5000, 1000);
    const errandSweep = this.repeat(restartLostErrands, 15_000, 3000);
    const schedules = this.repeat(syncSchedules, 30_000, 3000);

    this.notifications.on('schedule_changed', () => schedules.wake());
    this.notifications.on('workflow_nudged', () => nudges.wake());
    this.notifications.on('workflow_nudged', () => errands.wake());

    this.jobs = [schedules, nudges, sweep, errands, errandSweep];
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.jobs.map((job) => job.stop()));
  }

  private repeat(job: typeof restartLostWorkflows, afterSuccessMs: number, afterFailureMs: number) {
    let failing = false;

    return new Repeating(
      () => job(this.db, this.temporal, this.options.logger).then(() => void (failing = false)),
      { afterSuccessMs, afterFailureMs },
      (err) => {
        if (!failing)
          this.options.logger.warn({ err, job: job.name }, 'The relay will keep trying');
        failing = true;
      },
    );
  }
}
