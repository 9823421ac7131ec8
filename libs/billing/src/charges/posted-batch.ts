import { EXCHANGE_RATE } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  type LineSetRow,
  query,
  sql,
  when,
} from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { type LineGroup, loadLineGroups, settleAmounts } from '../lines/line-groups';
import { loadLineSets } from '../lines/line-sets';
import { chargesOf } from '../terms/charges-of';
import type { PricedCharge } from './charge';
import { loadCharges } from './charge-table';

/** A batch with its lines as they were priced. Nothing here depends on present set-up. */
export interface PostedBatch {
  batch: BatchRow;
  sets: LineSetRow[];
  groups: LineGroup[];
  charges: PricedCharge[];
  exchangeRate: string;
}

/** With `serviceIds`, it has only their charges, and little more than their lines. */
export async function loadPostedBatch(
  db: Database,
  batch: BatchRow,
  ledgerCurrency: string,
  serviceIds?: string[],
): Promise<PostedBatch> {
  const sets = await loadLineSets(db, batch.id);
  const charges = await loadCharges(
    db,
    batch,
    when(serviceIds, sql`c.service_id = ANY(${serviceIds})`),
  );
  const spellings = serviceIds && (await spellingsIn(db, batch, serviceIds));
  const groups = await loadLineGroups(db, batch, sets, { spellings });
  settleAmounts(groups, batch.includedTax, sets);

  // With no record of how tax came out, a keyed line's is the one stored with the line.
  if (batch.status === 'finalised' && batch.postedVersion === null)
    await restoreKeyedAmounts(db, sets, groups);

  const isForeign = batch.control.currency !== ledgerCurrency;
  const exchangeRate = isForeign ? (batch.fields[EXCHANGE_RATE] ?? '0') : '1';

  return { batch, sets, groups, charges, exchangeRate };
}

/** Those of the sections that hold the services. Undefined if the batch was posted with no sections. */
async function spellingsIn(db: Database, { id }: BatchRow, serviceIds: string[]) {
  const rows = await query<{ spellings: string[] }>(
    db,
    sql`SELECT spellings FROM section
        WHERE batch_id = ${id} AND id IN (SELECT c.section FROM ${chargesOf(serviceIds, sql`b.id = ${id}`)})`,
  );
  return rows.length > 0 ? rows.flatMap(({ spellings }) => spellings) : undefined;
}

/** Gives the lines of each of a posted batch's charges. */
export function sourceFinder({ batch, groups }: PostedBatch) {
  // Release 0.1.0 listed keyed lines by their sums.
  const summed = groups.filter(
    ({ ordinal, change }) => ordinal === null || (batch.postedVersion === null && !change),
  );
  const bySum = groupBy(summed, ({ setId, sumIndex }) => `${setId} ${sumIndex}`);
  const byLine = new Map(
    groups
      .filter(({ ordinal }) => ordinal !== null)
      .map((group) => [`${group.setId} ${group.ordinal ?? 0}`, group]),
  );

  return ({ sources }: PricedCharge): LineGroup[] => [
    ...sources.sums.flatMap((key) => bySum.get(key.join(' ')) ?? []),
    ...sources.lines.flatMap((key) => byLine.get(key.join(' ')) ?? []),
  ];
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
