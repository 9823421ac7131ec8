import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { type BatchRow, type Database, type LineSetRow, query, sql } from '@preprocessor/database';
import type { PricedCharge } from '../charges/charge';
import { loadCharges } from '../charges/charge-table';
import { type LineGroup, loadLineGroups, settleAmounts } from '../lines/line-groups';
import { loadLineSets } from '../lines/line-sets';

/** A finalised batch with its lines as they were priced. Nothing here depends on present set-up. */
export interface PostedBatch {
  batch: BatchRow;
  sets: LineSetRow[];
  groups: LineGroup[];
  charges: PricedCharge[];
  exchangeRate: string;
}

export async function loadPostedBatch(
  db: Database,
  batch: BatchRow,
  ledgerCurrency: string,
): Promise<PostedBatch> {
  const sets = await loadLineSets(db, batch.id);
  const groups = await loadLineGroups(db, batch, sets);
  settleAmounts(groups, batch.includedTax, sets);

  // With no record of how tax came out, a keyed line's is the one stored with the line.
  if (batch.postedVersion === null) await restoreKeyedAmounts(db, sets, groups);

  const isForeign = batch.control.currency !== ledgerCurrency;
  const exchangeRate = isForeign ? (batch.fields[EXCHANGE_RATE] ?? '0') : '1';

  return { batch, sets, groups, charges: await loadCharges(db, batch), exchangeRate };
}

async function restoreKeyedAmounts(db: Database, sets: LineSetRow[], groups: LineGroup[]) {
  const setId = sets.find(({ kind }) => kind === 'keyed')?.id;
  const lines = await query<Pick<LineGroup, 'ordinal' | 'sumIndex' | 'amount' | 'tax'>>(
    db,
    sql`SELECT ordinal, sum_index AS "sumIndex", amount, tax FROM line
        WHERE set_id = ${setId ?? null} ORDER BY ordinal`,
  );

  groups
    .filter((group) => group.setId === setId)
    .forEach((group, at) => Object.assign(group, lines[at]));
}
