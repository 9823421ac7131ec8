import pg from 'pg';
import { QueryFailedError } from 'typeorm';

export const UNIQUE_VIOLATION = '23505';
export const FOREIGN_KEY_VIOLATION = '23503';
export const DEADLOCK = '40P01';

/** What Postgres said, if the error came from it. */
export function postgresError(error: unknown): pg.DatabaseError | null {
  const cause: unknown = error instanceof QueryFailedError ? error.driverError : error;
  return cause instanceof pg.DatabaseError ? cause : null;
}

const LOST =
  /ECONNREFUSED|ECONNRESET|EPIPE|Connection terminated|not queryable|already released|timeout exceeded when trying to connect/;

/** Whether the error means that Postgres is away, so that the same work may succeed later. */
export function isUnreachable(error: unknown): boolean {
  // A fatal error ends the connection, as on a shutdown, or refuses one, as during recovery.
  const said = postgresError(error);
  if (said) return said.severity === 'FATAL' || /^(08|57P)/.test(said.code ?? '');

  if (error instanceof AggregateError) return error.errors.some(isUnreachable);

  return error instanceof Error && LOST.test(error.message);
}
