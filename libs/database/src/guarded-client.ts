import pg from 'pg';
import { QueryFailedError } from 'typeorm';
import { noteLostConnection } from './failures';

const KEEP_ALIVE_MS = 10_000;

// TypeORM hangs a failed query's parameters on its error, where any log would print them.
Object.defineProperty(QueryFailedError.prototype, 'parameters', { set: () => undefined });

const statementNames = new Map<string, string>();

/** Every connection to our own Postgres. Its errors hold no data, so they may be logged whole. */
export class GuardedClient extends pg.Client {
  private greetedAs?: number;
  private isDirect?: boolean;

  constructor(config?: pg.ClientConfig) {
    super({ ...config, keepAlive: true, keepAliveInitialDelayMillis: KEEP_ALIVE_MS });

    // A connection that breaks fails its query, and also emits an error. While it passes between
    // the pool and TypeORM nobody else is listening for that, which would end the process.
    this.on('error', () => undefined);

    // These run before the driver's own listeners, which it adds on connecting.
    this.connection.on('error', noteLostConnection);
    this.connection.on('errorMessage', removeData);
    this.connection.on('backendKeyData', ({ processID }: { processID: number }) => {
      this.greetedAs = processID;
    });
  }

  /** Has Postgres keep the statement, parsed and planned, for as long as this connection lasts. */
  async queryPrepared<Row extends pg.QueryResultRow>(
    text: string,
    values: unknown[],
  ): Promise<Row[]> {
    this.isDirect ??= await this.reachesGreeter();
    const name = statementNames.get(text) ?? `read_${statementNames.size}`;
    statementNames.set(text, name);

    return (await this.query<Row>({ text, values, name: this.isDirect ? name : undefined })).rows;
  }

  /** A pooler greets with an id of its own, and may send each transaction to another process. */
  private async reachesGreeter(): Promise<boolean> {
    const { rows } = await this.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
    return rows[0]?.pid === this.greetedAs;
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
