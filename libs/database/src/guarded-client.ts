import pg from 'pg';
import { QueryFailedError } from 'typeorm';
import { noteLostConnection } from './failures';

const KEEP_ALIVE_MS = 10_000;

// TypeORM hangs a failed query's parameters on its error, where any log would print them.
Object.defineProperty(QueryFailedError.prototype, 'parameters', { set: () => undefined });

/** Every connection to our own Postgres. Its errors hold no data, so they may be logged whole. */
export class GuardedClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super({ ...config, keepAlive: true, keepAliveInitialDelayMillis: KEEP_ALIVE_MS });

    // A connection that breaks fails its query, and also emits an error. While it passes between
    // the pool and TypeORM nobody else is listening for that, which would end the process.
    this.on('error', () => undefined);

    // These run before the driver's own listeners, which it adds on connecting.
    this.connection.on('error', noteLostConnection);
    this.connection.on('errorMessage', removeData);
  }
}

/** Postgres quotes the row or the value at fault. The code, table, column and constraint stay. */
function removeData(error: pg.DatabaseError): void {
  error.detail = error.where = error.internalQuery = undefined;

  const isAboutValue = error.code?.startsWith('22');
  if (!isAboutValue) return;

  const message = error.message.replace(/["«»„].*["«»“]/s, '"…"');
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}
