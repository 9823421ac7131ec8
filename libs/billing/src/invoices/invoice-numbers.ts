import type { BatchLink } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  type LineSetRow,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { invoiceKeyOf } from './invoice-key';
import { invoicesIn } from './stated-invoices';

/** Every number that is keyed or that a live file states, by its key. */
export function invoiceNumbersOf({ invoice }: BatchRow, sets: LineSetRow[]): Map<string, string> {
  const numbers = [...sets.flatMap(invoicesIn), invoice].flatMap((each) => each?.number ?? []);
  return new Map(numbers.map((number) => [invoiceKeyOf(number), number]));
}

/** A number that the batch already had keeps its place in the queue. */
export async function storeInvoiceNumbers(
  tx: Transaction,
  batch: BatchRow,
  sets: LineSetRow[],
): Promise<void> {
  const keys = [...invoiceNumbersOf(batch, sets).keys()];

  await query(
    tx,
    sql`WITH dropped AS (
          DELETE FROM invoice_number WHERE batch_id = ${batch.id} AND key <> ALL(${keys}))
        INSERT INTO invoice_number (batch_id, key) SELECT ${batch.id}, unnest(${keys}::text[])
        ON CONFLICT DO NOTHING`,
  );
}

/** For each key, the live batch of the same supplier, or of our own, that had it first or has posted it. */
export const findEarlierUses = (db: Database, batch: BatchRow, keys: string[]) =>
  query<BatchLink & { key: string }>(
    db,
    sql`SELECT DISTINCT ON (theirs.key) theirs.key, other.id, other.number
        FROM invoice_number theirs
        JOIN batch other ON other.id = theirs.batch_id
        LEFT JOIN invoice_number mine ON mine.batch_id = ${batch.id} AND mine.key = theirs.key
        WHERE theirs.key = ANY(${keys}) AND other.live AND other.id <> ${batch.id}
          AND other.supplier IS NOT DISTINCT FROM ${batch.supplier}
          AND (other.status = 'finalised'
               OR (theirs.since, other.number) < (coalesce(mine.since, 'infinity'), ${batch.number}))
        ORDER BY theirs.key, theirs.since, other.number`,
  );

export async function findEarlierUse(
  db: Database,
  batch: BatchRow,
  number: string,
): Promise<BatchLink | null> {
  const [other] = await findEarlierUses(db, batch, [invoiceKeyOf(number)]);
  return other ? { id: other.id, number: other.number } : null;
}
