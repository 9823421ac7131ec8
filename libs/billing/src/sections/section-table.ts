import { plainText } from '@preprocessor/contracts';
import {
  BatchRow,
  Database,
  query,
  queryOne,
  sql,
  Sql,
  type Transaction,
} from '@preprocessor/database';
import { type BatchInput, loadBatchInput } from '../charges/batch-input';
import type { Frame } from '../charges/frame';
import { hasName, type Reads, stemKey } from './reads';
import type { Tally } from './tally';

export interface Section {
  spellings: string[];
  /** The ids of the services that it answers for, whether or not it has lines for them. */
  services: string[];
}

export async function addSection(
  tx: Transaction,
  batch: BatchRow,
  spellings: string[],
  reads: Reads[],
  tally: Tally,
): Promise<number> {
  const all = (of: keyof Reads) => [...new Set(reads.flatMap((each) => each[of]))];
  const { id } = await queryOne<{ id: number }>(
    tx,
    sql`INSERT INTO section (batch_id, spellings, services, reads, tally)
        VALUES (${batch.id}, ${spellings}, ${all('services')},
                ${all('keys')}::text[] || ARRAY(SELECT ${stemKey(sql`spelled`)}
                                                FROM unnest(${all('inexact').map(plainText)}::text[]) AS spelled),
                ${JSON.stringify(tally)})
        RETURNING id`,
  );
  return id;
}

export const loadTallies = (db: Database, batch: BatchRow) =>
  query<{ id: number; stale: boolean; tally: Tally }>(
    db,
    sql`SELECT id, stale, tally FROM section WHERE batch_id = ${batch.id} ORDER BY id`,
  );

/** Removes the sections that meet a condition, with their charges, and gives what they held. */
export const takeSections = (tx: Transaction, batch: BatchRow, condition: Sql) =>
  query<Section>(
    tx,
    sql`WITH taken AS (
          DELETE FROM section WHERE batch_id = ${batch.id} AND (${condition}) RETURNING id, spellings, services
        ), charges AS (
          DELETE FROM charge WHERE batch_id = ${batch.id} AND section = ANY(ARRAY(SELECT id FROM taken)))
        SELECT spellings, services FROM taken`,
  );

export async function dropSections(tx: Transaction, batch: BatchRow): Promise<void> {
  await query(
    tx,
    sql`WITH sections AS (DELETE FROM section WHERE batch_id = ${batch.id})
        DELETE FROM charge WHERE batch_id = ${batch.id}`,
  );
}

/** Marks the open batches' sections that meet a condition on the rows `section` and `batch`, and gives those batches. */
export async function markStale(tx: Transaction, condition: Sql): Promise<string[]> {
  const rows = await query<{ id: string }>(
    tx,
    sql`UPDATE section SET stale = true FROM batch
        WHERE batch.id = section.batch_id AND batch.open AND (${condition}) RETURNING batch.id`,
  );
  return [...new Set(rows.map(({ id }) => id))];
}

/**
 * The spellings of each of a batch's sections that meets a condition. Undefined if it has no sections
 * at all: release 0.1.0 made none, and an open batch has none until it is next priced.
 */
async function spellingsWhere(
  db: Database,
  batch: BatchRow,
  condition: Sql,
): Promise<string[][] | undefined> {
  const sections = await query<{ spellings: string[] }>(
    db,
    sql`SELECT spellings FROM section WHERE batch_id = ${batch.id} AND (${condition}) ORDER BY id`,
  );
  return sections.length > 0 || (await hasSections(db, batch))
    ? sections.map(({ spellings }) => spellings)
    : undefined;
}

/** Goes through the lines of a batch's sections that meet a condition, holding one at a time. */
export async function* inputsOf(
  db: Database,
  frame: Frame,
  condition: Sql,
): AsyncGenerator<BatchInput> {
  const sections = await spellingsWhere(db, frame.batch, condition);

  if (!sections) yield await loadBatchInput(db, frame);
  else for (const spellings of sections) yield await loadBatchInput(db, frame, spellings);
}

/** All the spellings of the sections that have any of some names. Undefined if the batch has no sections. */
export const spellingsBeside = async (db: Database, batch: BatchRow, names: string[]) =>
  (await spellingsWhere(db, batch, hasName(names)))?.flat();

export async function hasSections(db: Database, { id }: BatchRow): Promise<boolean> {
  return (await query(db, sql`SELECT FROM section WHERE batch_id = ${id} LIMIT 1`)).length > 0;
}
