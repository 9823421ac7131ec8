import { join } from 'node:path';
import { startApi } from '@preprocessor/api';
import { startWorker } from '@preprocessor/worker';
import { loadDemo } from '../demo/load-demo';
import { followRadioDatabase } from '../demo/stories/radio-sites';
import { claimDataFolder, dataFolderPath, requireReadable } from '../embedded/data-folder';
import { LOOPBACK, requireFreePort } from '../embedded/ports';
import { findTemporalCli } from '../embedded/temporal/find-cli';
import { portalFolder, workflowBundlePath } from '../launcher/built-files';
import { embedMissing } from '../launcher/embed-missing';
import { runToExit } from '../launcher/lifetime';
import { describeLockedSecrets } from '../launcher/locked-secrets';
import { partOptions } from '../launcher/part-options';
import { prepareDatabase } from '../launcher/prepare-database';
import { ownerOtherThanRoot, rerunAs } from '../launcher/run-as-owner';
import { serveMetrics } from '../launcher/serve-metrics';
import { readPortOption, readSettings } from '../settings';

export interface StartOptions {
  demo?: boolean;
  data?: string;
  port?: string;
  temporalUi?: string;
}

export async function start(options: StartOptions): Promise<never> {
  const given = readSettings();
  const { demo = false } = options;
  const dataFolder = dataFolderPath(options);
  const port = readPortOption('--port', options.port) ?? given.PORT;
  const uiPort = readPortOption('--temporal-ui', options.temporalUi);
  const metricsPort = given.PREPROCESSOR_METRICS_PORT;

  // Anyone who can reach a demo can sign in to it.
  const host = demo ? LOOPBACK : given.HOST;

  const owner = await ownerOtherThanRoot(dataFolder);
  if (owner) {
    // The owner may have no home to keep a download in.
    const cli = given.TEMPORAL_ADDRESS ? undefined : await findTemporalCli(given, console.log);
    return rerunAs(owner, dataFolder, cli?.file);
  }

  if (host !== given.HOST) console.log('A demo listens on loopback only, so HOST is not used.');

  return runToExit(async (lifetime) => {
    await requireReadable(dataFolder);
    await lifetime.hold(() => claimDataFolder(dataFolder));
    await requireFreePort(port, host, '--port');
    if (uiPort !== undefined) await requireFreePort(uiPort, LOOPBACK, '--temporal-ui');
    if (metricsPort !== undefined)
      await requireFreePort(metricsPort, host, 'PREPROCESSOR_METRICS_PORT');

    console.log(`Data folder: ${dataFolder}`);
    const settings = await embedMissing(lifetime, given, { dataFolder, uiPort });
    const parts = partOptions({ ...settings, LOG_LEVEL: settings.LOG_LEVEL ?? 'warn' });
    const { databaseUrl } = parts;
    const metrics = await lifetime.hold(() => serveMetrics({ ...settings, HOST: host }, parts));
    await prepareDatabase(databaseUrl, settings, { demo });
    if (demo) await followRadioDatabase(databaseUrl);

    const keyFile = given.PREPROCESSOR_SECRET_KEY ? undefined : join(dataFolder, 'secret-key');
    const locked = await describeLockedSecrets(parts, keyFile);
    if (locked !== undefined) console.error(`\nWarning: ${locked}\n`);

    console.log('Starting the worker and the portal...');
    const worker = await lifetime.hold(() => startWorker({ ...parts, workflowBundlePath }));
    metrics.reportHealthOf(worker);
    const api = await lifetime.hold(() =>
      startApi({ ...parts, host, port, portalFolder, demo, ready: false }),
    );

    if (demo) {
      const fileDropRoot = settings.PREPROCESSOR_FILE_DROP_ROOT;
      const loading = loadDemo({ url: api.url, databaseUrl, fileDropRoot, report: console.log });
      await Promise.race([loading, worker.stopped]);
    }

    api.markReady();
    if (uiPort !== undefined) console.log(`Temporal's web UI: http://${LOOPBACK}:${uiPort}`);
    console.log(`\nPre-Processor is ready at ${api.url}\nPress Ctrl-C to stop.`);

    lifetime.signal.addEventListener('abort', () => {
      console.log('\nStopping...');
    });
    await worker.stopped;

    throw new Error('The worker stopped by itself.');
  });
}
