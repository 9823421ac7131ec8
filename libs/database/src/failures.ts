import pg from 'pg';
import { QueryFailedError } from 'typeorm';

export const UNIQUE_VIOLATION = '23505';
export const FOREIGN_KEY_VIOLATION = '23503';
export const DEADLOCK = '40P01';
export const LOCK_TIMED_OUT = '55P03';
const DISK_FULL = '53100';

const unwrapped = (error: unknown): unknown =>
  error instanceof QueryFailedError ? error.driverError : error;

/** What Postgres said, if the error came from it. */
export function postgresError(error: unknown): pg.DatabaseError | null {
  const cause = unwrapped(error);
  return cause instanceof pg.DatabaseError ? cause : null;
}

const LOST =
  /ECONNREFUSED|ECONNRESET|EPIPE|Connection terminated|not queryable|already released|timeout exceeded when trying to connect/;

const fromSockets = new WeakSet<object>();

/** Marks an error as our connection's, whatever its code: a mail server's `ENOTFOUND` looks the same. */
export function noteLostConnection(error: Error): void {
  fromSockets.add(error);
}

/** Whether the error means that Postgres is away, so that the same work may succeed later. */
export function isUnreachable(error: unknown): boolean {
  // A fatal error ends the connection, as on a shutdown, or refuses one, as during recovery.
  const said = postgresError(error);
  if (said) return said.severity === 'FATAL' || /^(08|57P)/.test(said.code ?? '');

  const cause = unwrapped(error);
  if (typeof cause === 'object' && cause !== null && fromSockets.has(cause)) return true;
  if (error instanceof AggregateError) return error.errors.some(isUnreachable);

  return error instanceof Error && LOST.test(error.message);
}

/** Says which disk is full, in words for a person, if that is what the error or its cause means. */
export function describeFullDisk(error: unknown): string | null {
  const advice = 'is full. Try again once the operator has made room.';
  if (postgresError(error)?.code === DISK_FULL) return `The database's disk ${advice}`;
  if (typeof error !== 'object' || error === null) return null;

  if ('code' in error && (error.code === 'ENOSPC' || error.code === 'EDQUOT'))
    return `The server's disk for temporary files ${advice}`;
  return 'cause' in error ? describeFullDisk(error.cause) : null;
}
