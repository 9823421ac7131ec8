import { startWorker } from '@preprocessor/worker';

import { workflowBundlePath } from '../launcher/built-files';
import { runToExit } from '../launcher/lifetime';
import { partOptions } from '../launcher/part-options';
import { readSettings } from '../settings';

export function worker(): Promise<never> {
  const parts = partOptions(readSettings());

  return runToExit(async (lifetime) => {
    const { stopped } = await lifetime.hold(() => startWorker({ ...parts, workflowBundlePath }));
    parts.logger.info({ taskQueue: parts.temporal.taskQueue }, 'The worker is ready');

    await stopped;
    throw new Error('The worker stopped by itself.');
  });
}
