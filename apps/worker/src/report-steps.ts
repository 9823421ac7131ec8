import { batchWorkflowId } from '@preprocessor/workflows/protocol';
import type { ActivityInterceptorsFactory } from '@temporalio/worker';
import type { Logger } from 'pino';
import { Histogram, type Registry } from 'prom-client';

const BATCH_PREFIX = batchWorkflowId('');

/** Logs and times every attempt at a step. Temporal's own warning gives the cause of a failure. */
export function reportSteps(logger: Logger, registry: Registry): ActivityInterceptorsFactory {
  const seconds = new Histogram({
    name: 'preprocessor_step_duration_seconds',
    help: "How long attempts at a workflow's steps took",
    labelNames: ['step', 'outcome'],
    buckets: [0.05, 0.25, 1, 5, 30, 120, 600],
    registers: [registry],
  });

  return ({ info: { activityType: step, attempt, workflowExecution } }) => ({
    inbound: {
      async execute(input, next) {
        const workflowId = workflowExecution?.workflowId;
        const batchId = workflowId?.startsWith(BATCH_PREFIX)
          ? workflowId.slice(BATCH_PREFIX.length)
          : undefined;

        const end = seconds.startTimer({ step });
        let outcome = 'failed';

        try {
          const result = await next(input);
          outcome = 'done';
          return result;
        } finally {
          const ms = Math.round(end({ outcome }) * 1000);
          logger.info({ batchId, workflowId, step, attempt, outcome, ms }, 'Step');
        }
      },
    },
  });
}
