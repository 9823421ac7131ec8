import type { Person } from '@preprocessor/contracts';
import { query, sql, Sql, type Transaction } from '@preprocessor/database';
import { holdsSetup, lockSetup, reserveBatch } from '../batch/locks';
import { markStale } from '../sections/section-table';
import { repriceOpenBatches } from './reprice-open-batches';

// With more than these, a batch takes long enough to reprice that others would notice the wait.
const MANY_SECTIONS = 2;
const MANY_LINES = 1000;

/** What a change to set-up may bear on. */
export interface Reach {
  /** A condition on the rows `section` and `batch`: whether the section read what has changed. */
  sections?: Sql;
  /** A condition on the row `batch`: whether its own checks, its lines or its cache key did. */
  batches?: Sql;
}

/**
 * Brings open batches into line with set-up that this transaction has changed. Large ones go first,
 * while all other work goes on, and only the rest are repriced with set-up locked.
 * `except` is a batch that the caller will reprice itself.
 */
export async function followSetupChange(
  tx: Transaction,
  { sections = sql`FALSE`, batches = sql`FALSE` }: Reach,
  cause: string,
  author: Person,
  except: string | null = null,
): Promise<void> {
  async function follow(among: Sql) {
    const marked = await markStale(tx, sql`${among} AND (${sections})`);
    // What a batch with no basis read is not known, so anything may touch it.
    const touched = sql`id = ANY(${marked}) OR basis IS NULL OR (${batches})`;

    await repriceOpenBatches(
      tx,
      sql`${among} AND id IS DISTINCT FROM ${except} AND (${touched})`,
      cause,
      author,
    );
  }

  const large = holdsSetup(tx) ? [] : await findLarge(tx, sql`(${sections}) OR (${batches})`);
  for (const id of large) await reserveBatch(tx, id);
  if (large.length > 0) await follow(sql`batch.id = ANY(${large})`);

  await lockSetup(tx);
  await follow(sql`batch.id <> ALL(${large})`);
}

async function findLarge(tx: Transaction, touched: Sql): Promise<string[]> {
  const rows = await query<{ id: string }>(
    tx,
    sql`SELECT id FROM batch
        WHERE open AND (
          basis IS NULL AND (totals ->> 'lines')::bigint > ${MANY_LINES}
          OR (SELECT count(*) FROM section WHERE batch_id = batch.id) > ${MANY_SECTIONS}
            AND EXISTS (SELECT FROM section WHERE batch_id = batch.id AND (${touched})))
        ORDER BY number`,
  );
  return rows.map(({ id }) => id);
}
