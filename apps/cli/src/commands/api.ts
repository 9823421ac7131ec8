import { startApi } from '@preprocessor/api';
import { requireFreePort } from '../embedded/ports';
import { portalFolder } from '../launcher/built-files';
import { runToExit } from '../launcher/lifetime';
import { logLockedSecrets } from '../launcher/locked-secrets';
import { partOptions } from '../launcher/part-options';
import { prepareDatabase } from '../launcher/prepare-database';
import { serveMetrics } from '../launcher/serve-metrics';
import { readSettings } from '../settings';

export function api(): Promise<never> {
  const settings = readSettings();
  const parts = partOptions(settings);
  const { HOST: host, PORT: port } = settings;

  return runToExit(async (lifetime) => {
    await requireFreePort(port, host, 'PORT');
    await lifetime.hold(() => serveMetrics(settings, parts));
    await prepareDatabase(parts.databaseUrl, settings, { demo: false });
    await logLockedSecrets(parts);

    const { url } = await lifetime.hold(() =>
      startApi({ ...parts, host, port, portalFolder, demo: false }),
    );
    parts.logger.info({ url }, 'The API is ready');

    await lifetime.ended;
    return 0;
  });
}
