import { deepStrictEqual } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { BatchRow, Database, query, sql, type Transaction } from '@preprocessor/database';
import { deriveWorking, isDerivable } from '../charges/derived-working';
import type { Frame } from '../charges/frame';
import type { Figures } from '../charges/price-input';
import { loadBasis } from '../sections/basis';

/**
 * For tests: prices a batch again as one section, undoes that, and fails if it gave anything other
 * than what is stored.
 */
export async function compareWithWhole(
  tx: Transaction,
  frame: Frame,
  reprice: (whole: Frame) => Promise<unknown>,
): Promise<void> {
  const { batch } = frame;
  const copy = Object.assign(new BatchRow(), batch, { basis: null });
  const stored = await loadOutcome(tx, batch);

  await tx.query('SAVEPOINT whole');
  await reprice({ ...frame, batch: copy });
  const whole = await loadOutcome(tx, copy);
  const { now, seen } = await loadBasis(tx, frame);
  await tx.query('ROLLBACK TO SAVEPOINT whole');

  // Another batch may have been posted between the two.
  const first = (await loadBasis(tx, frame)).seen;
  if (!isDeepStrictEqual(first, seen) || !isDeepStrictEqual(seen, now)) return;

  const [extra, lacking] = [
    stored.filter((it) => !whole.includes(it)),
    whole.filter((it) => !stored.includes(it)),
  ];
  if (extra.length + lacking.length > 0 || stored.length !== whole.length)
    throw new Error(
      `Batch ${batch.number} has ${extra.join(' ')}, where a whole repricing gives ${lacking.join(' ')}.`,
    );
}

/** Its figures, and each charge and problem, as text. */
async function loadOutcome(db: Database, batch: BatchRow): Promise<string[]> {
  const { id, totals, turnover, figuresHash, control, includedTax, payable, errors, warnings } =
    batch;
  const figures = {
    totals,
    turnover,
    figuresHash,
    control,
    includedTax,
    payable,
    errors,
    warnings,
  };
  const rows = await query<{ text: string }>(
    db,
    sql`SELECT (to_jsonb(charge) - 'section' - 'position')::text AS text FROM charge WHERE batch_id = ${id}
        UNION ALL SELECT content::jsonb::text FROM problem WHERE batch_id = ${id}`,
  );

  return [JSON.stringify(figures), ...rows.map(({ text }) => text)];
}

/** Fails if a working that is about to be left out would not come back the same. */
export function checkDerivedWorkings({ charges, snapshots }: Figures): void {
  const tariffs = snapshots.tariffs();

  for (const charge of charges.filter(isDerivable))
    deepStrictEqual(deriveWorking(charge, tariffs.get(charge.tariffId ?? '')), charge.working);
}
