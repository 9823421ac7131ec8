import { HttpError } from '../http/http-error';
import type { Temporal } from './temporal';

const PATIENCE_MS = 45_000;

/** Runs a workflow that tries another system, for a person who is waiting for the answer. */
export function runTest(
  temporal: Temporal,
  tested: 'source' | 'destination',
  type: string,
  run: { workflowId: string; args: string[] },
): Promise<unknown> {
  const options = { ...run, taskQueue: temporal.taskQueue, workflowExecutionTimeout: PATIENCE_MS };

  return temporal
    .call<unknown>(({ workflow }) => workflow.execute(type, options), PATIENCE_MS)
    .catch(() => {
      const causes = `The ${tested} may be slow, or the worker or Temporal may be down.`;
      throw new HttpError(
        503,
        'no-answer',
        `The test gave no answer in ${PATIENCE_MS / 1000} seconds. ${causes}`,
      );
    });
}
