import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import 'reflect-metadata';
import type { ApiOptions } from './api-options';
import { apiModule } from './api.module';
import { BatchChanges } from './events/batch-changes';
import { Readiness } from './health/readiness';
import { servePortal } from './http/portal';
import { requestLog } from './http/request-log';
import { RequestsInFlight } from './http/requests-in-flight';
import { securityHeaders } from './http/security-headers';
import { requestMetrics } from './metrics/request-metrics';
import { Mailer } from './notices/mailer';

export interface RunningApi {
  url: string;
  markReady(): void;
  stop(): Promise<void>;
}

export async function startApi(options: ApiOptions): Promise<RunningApi> {
  const app = await NestFactory.create<NestExpressApplication>(apiModule(options), {
    logger: false,
    abortOnError: false,
    // Bodies are read after the guard, so that a stranger's is never read at all.
    bodyParser: false,
    // By then `stop` has let requests finish.
    forceCloseConnections: true,
  });

  // A large upload can outlast Node's five minutes, and a proxy keeps idle connections for a minute.
  Object.assign(app.getHttpServer(), { requestTimeout: 3_600_000, keepAliveTimeout: 65_000 });

  const inFlight = new RequestsInFlight(app.getHttpServer());

  app.set('etag', false);
  app.set('trust proxy', options.trustedProxies ?? false);
  app.use(requestLog(options.logger), requestMetrics(options.metrics));
  app.use(securityHeaders, servePortal(options.portalFolder));
  app.setGlobalPrefix('api');

  async function stop() {
    app.get(BatchChanges).endStreams();
    const cutOff = await inFlight.finish();
    if (cutOff > 0) options.logger.warn({ requests: cutOff }, 'Stopping with requests unfinished');

    await app.close();
  }

  try {
    await app.listen(options.port, options.host);
  } catch (error) {
    await stop();
    throw error;
  }

  const url = await app.getUrl();
  app.get(Mailer).start(url);

  return {
    url,
    markReady: () => void (app.get(Readiness).ready = true),
    stop,
  };
}
