import { deepStrictEqual } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { BatchRow, Database, query, sql, type Transaction } from '@preprocessor/database';
import type { PricedCharge } from '../charges/charge';
import { CHARGE_ORDER } from '../charges/charge-table';
import { deriveWorking, isDerivable } from '../charges/derived-working';
import type { Frame } from '../charges/frame';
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
  if (isDeepStrictEqual(first, seen) && isDeepStrictEqual(seen, now))
    deepStrictEqual(stored, whole);
}

async function loadOutcome(db: Database, batch: BatchRow) {
  const { id, totals, turnover, figuresHash, control, includedTax, payable, errors, warnings } =
    batch;
  const charges = await query(
    db,
    sql`SELECT to_jsonb(c) - 'section' - 'position' AS charge FROM charge c
        WHERE batch_id = ${id} ORDER BY ${CHARGE_ORDER}`,
  );
  const problems = await query(
    db,
    sql`SELECT content FROM problem WHERE batch_id = ${id} ORDER BY id, content::text`,
  );

  return {
    totals,
    turnover,
    figuresHash,
    control,
    includedTax,
    payable,
    errors,
    warnings,
    charges,
    problems,
  };
}

/** Fails if a working that is about to be left out would not come back the same. */
export async function checkDerivedWorkings(db: Database, charges: PricedCharge[]): Promise<void> {
  for (const charge of charges.filter(isDerivable))
    deepStrictEqual(await deriveWorking(db, charge), charge.working);
}
