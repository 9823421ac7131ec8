import { setTimeout as sleep } from 'node:timers/promises';
import { watchingProgress } from '@preprocessor/database';
import { FALLIBLE_STEPS } from '@preprocessor/workflows/protocol';
import type { Context } from '@temporalio/activity';
import { ApplicationFailure } from '@temporalio/common';
import type { ActivityInterceptorsFactory } from '@temporalio/worker';
import type { Logger } from 'pino';
import { z } from 'zod';

const HEARTBEAT_MS = 2000;
const MOST_DEATHS = 3;

/** Long enough for a heartbeat to leave, so that it is on record if the step then kills its worker. */
const SENDING_MS = 200;

/** Temporal gives an attempt the last heartbeat of the one before it. */
const heartbeatSchema = z.object({
  /** The queries and pieces of data that the attempt has finished. */
  progress: z.number(),
  /** False before the step's own work begins, and once it has ended. */
  working: z.boolean(),
  /** How many earlier attempts vanished while they were working. */
  deaths: z.number(),
});
type Heartbeat = z.output<typeof heartbeatSchema>;

interface RunningStep {
  name: string;
  progressAt: number;
}

/** Sends each step's heartbeats, knows which are stalled, and stops any that keeps killing workers. */
export class RunningSteps {
  private readonly steps = new Set<RunningStep>();
  private suspects: Promise<unknown> = Promise.resolve();

  constructor(private readonly logger: Logger) {}

  readonly interceptor: ActivityInterceptorsFactory = (context) => ({
    inbound: { execute: (input, next) => this.run(context, () => next(input)) },
  });

  stalledFor(seconds: number): string[] {
    const since = Date.now() - seconds * 1000;
    return [...this.steps].filter(({ progressAt }) => progressAt < since).map(({ name }) => name);
  }

  private async run(context: Context, work: () => Promise<unknown>): Promise<unknown> {
    const beat: Heartbeat = { progress: 0, working: false, deaths: this.deathsBefore(context) };
    const timer = setInterval(() => context.heartbeat(beat), HEARTBEAT_MS);

    try {
      const attempt = () => this.attempt(context, beat, work);
      return await (beat.deaths > 0 ? this.inTurn(attempt) : attempt());
    } catch (error) {
      context.heartbeat({ ...beat, working: false });
      throw error;
    } finally {
      clearInterval(timer);
    }
  }

  private async attempt(context: Context, beat: Heartbeat, work: () => Promise<unknown>) {
    const { activityType, workflowExecution, attempt } = context.info;
    const step = {
      name: `${activityType} of ${workflowExecution?.workflowId ?? ''}`,
      progressAt: Date.now(),
    };

    beat.working = true;
    if (attempt > 1) {
      context.heartbeat(beat);
      await sleep(SENDING_MS);
    }

    this.steps.add(step);
    return watchingProgress(() => {
      beat.progress += 1;
      step.progressAt = Date.now();
    }, work).finally(() => this.steps.delete(step));
  }

  /** Steps that a death cut off run one at a time, so that the next death is laid on the right one. */
  private inTurn(work: () => Promise<unknown>): Promise<unknown> {
    const result = this.suspects.then(work);
    this.suspects = result.catch(() => undefined);
    return result;
  }

  /** An attempt that fails says so in a last heartbeat. One that leaves none was lost with its worker. */
  private deathsBefore({ info }: Context): number {
    const { activityType: step, attempt, workflowExecution } = info;
    if (attempt === 1 || !FALLIBLE_STEPS.some((name) => name === step)) return 0;

    const last = heartbeatSchema.safeParse(info.heartbeatDetails).data;
    const deaths = last ? last.deaths + Number(last.working) : 1;
    if (deaths < MOST_DEATHS) return deaths;

    const workflowId = workflowExecution?.workflowId;
    this.logger.error(
      { workflowId, step, deaths },
      'A step keeps stopping its worker, so its batch needs attention',
    );
    throw ApplicationFailure.nonRetryable(
      `The worker stopped ${deaths} times during the step ${step}. It may have run out of memory: check the input and its format before you retry.`,
    );
  }
}
