import { startWorker } from '@preprocessor/worker';
import { workflowBundlePath } from '../launcher/built-files';
import { runToExit } from '../launcher/lifetime';
import { logLockedSecrets } from '../launcher/locked-secrets';
import { partOptions } from '../launcher/part-options';
import { serveMetrics } from '../launcher/serve-metrics';
import { readSettings } from '../settings';

export function worker(): Promise<never> {
  const settings = readSettings();
  const parts = partOptions(settings);

  return runToExit(async (lifetime) => {
    const metrics = await lifetime.hold(() => serveMetrics(settings, parts));
    const running = await lifetime.hold(() => startWorker({ ...parts, workflowBundlePath }));
    metrics.reportHealthOf(running);
    await logLockedSecrets(parts);
    parts.logger.info({ taskQueue: parts.temporal.taskQueue }, 'The worker is ready');

    await running.stopped;
    throw new Error('The worker stopped by itself.');
  });
}
