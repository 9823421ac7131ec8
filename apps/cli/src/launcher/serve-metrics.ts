import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import type { Logger } from 'pino';
import { collectDefaultMetrics, type Registry } from 'prom-client';
import { describeError } from '../describe-error';
import { requireFreePort } from '../embedded/ports';
import type { Settings } from '../settings';

interface Checkable {
  checkHealth(): Promise<void>;
}

interface MetricsServer {
  /** Answers `/health` from now on, for a part that has no port of its own. */
  reportHealthOf(part: Checkable): void;
  stop(): Promise<void>;
}

/** Serves `/metrics`, if a port is set. It asks for no sign-in, so it is never the portal's port. */
export async function serveMetrics(
  { HOST: host, PREPROCESSOR_METRICS_PORT: port }: Settings,
  { metrics, logger }: { metrics: Registry; logger: Logger },
): Promise<MetricsServer> {
  const app = express().get('/metrics', async (_request, response) => {
    response.type(metrics.contentType).send(await metrics.metrics());
  });
  const server = createServer(app);

  if (port !== undefined) {
    await requireFreePort(port, host, 'PREPROCESSOR_METRICS_PORT');
    collectDefaultMetrics({ register: metrics });

    await once(server.listen(port, host), 'listening');
    logger.info({ listening: server.address() }, 'Serving metrics');
  }

  return {
    reportHealthOf(part) {
      app.get('/health', (_request, response) =>
        part.checkHealth().then(
          () => response.json({ status: 'ok' }),
          (error: unknown) =>
            response.status(503).json({ status: 'failing', detail: describeError(error) }),
        ),
      );
    },

    async stop() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
