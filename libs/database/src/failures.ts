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
  const code = postgresError(error)?.code;
  if (code) return code.startsWith('08') || code.startsWith('57P') || code === '53300';
  if (error instanceof AggregateError) return error.errors.some(isUnreachable);

  return error instanceof Error && LOST.test(error.message);
}
