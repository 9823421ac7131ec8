import type { DatabaseSource } from '@preprocessor/contracts';

export const ROWS_AT_ONCE = 5000;

export interface Pull {
  secret: string;
  firstDay: string;
  lastDay: string;
  timeZone: string;
  /** When it aborts, the engine hangs up at once and throws its reason. */
  signal: AbortSignal;
}

export interface PulledRows {
  headings: string[];
  /** Every value exactly as the database writes it. */
  rows: (string | null)[][];
}

/** Streams a query's answer, read-only and within its time limit. It yields at least once. */
export type DatabaseEngine = (source: DatabaseSource, pull: Pull) => AsyncIterable<PulledRows>;
