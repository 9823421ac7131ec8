import type { RequestHandler } from 'express';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';

export const REQUEST_ID = 'X-Request-Id';

/** Gives each API request an id, which its answer and its log lines share. */
export const requestLog =
  (logger: Logger): RequestHandler =>
  (request, response, next) => {
    const { method, path, ip: client } = request;

    if (path.startsWith('/api/')) {
      const [requestId, started] = [randomUUID(), Date.now()];
      const batchId = /^\/api\/batches\/([\da-f-]{36})/.exec(path)?.[1];

      response.set({ [REQUEST_ID]: requestId, 'Cache-Control': 'no-store' });
      response.once('close', () => {
        const { statusCode: status } = response;
        logger.info(
          { requestId, batchId, client, method, path, status, ms: Date.now() - started },
          'Request',
        );
      });
    }
    next();
  };
