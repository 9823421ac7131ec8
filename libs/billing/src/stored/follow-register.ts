import { isDeepStrictEqual } from 'node:util';
import {
  type BatchRow,
  type Database,
  json,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { addLineSet, loadLineSets, removeLineSets } from '../lines/line-sets';
import { loadStoredHistory } from './stored-history';
import { type Billable, storedLines, type StoredMonth } from './stored-lines';

/** The changes to the register that this batch would be the first to bill. */
const firstToBill = ({ batchType, period }: BatchRow) => sql`
  batch_type = ${batchType} AND from_period <= ${period}
  AND NOT EXISTS (SELECT FROM batch WHERE id = billed_by AND live)`;

/** Brings a batch of stored charges into line with the register, and says whether it changed. */
export async function followRegister(tx: Transaction, batch: BatchRow): Promise<boolean> {
  const newEditors = await query(
    tx,
    sql`INSERT INTO batch_editor (batch_id, user_id)
        SELECT DISTINCT ${batch.id}::uuid, user_id FROM stored_change WHERE ${firstToBill(batch)}
        ON CONFLICT DO NOTHING RETURNING user_id`,
  );

  const months = storedLines(
    await loadRegister(tx, batch),
    batch.period,
    await loadStoredHistory(tx, batch),
  );
  const current = (await loadLineSets(tx, batch.id)).filter(({ kind }) => kind === 'stored');
  if (
    isDeepStrictEqual(
      current.map((set) => set.contentId),
      months.map(contentIdOf),
    )
  )
    return newEditors.length > 0;

  await removeLineSets(tx, batch.id, 'stored');
  for (const month of months) await storeMonth(tx, batch, month);
  return true;
}

/** A line's last day and a month's due follow from the rest. */
const contentIdOf = ({ lines, billings, exchangeRate }: StoredMonth) =>
  contentId([
    lines.map(({ dateTo, ...line }) => line),
    billings.map(({ due, ...billing }) => billing),
    ...(exchangeRate ? [exchangeRate] : []),
  ]);

async function storeMonth(tx: Transaction, batch: BatchRow, month: StoredMonth) {
  const forPeriod = month.period === batch.period ? null : month.period;
  const name = forPeriod ? `Catch-ups for ${periodName(forPeriod)}` : 'Stored charges';
  const set = {
    batchId: batch.id,
    kind: 'stored',
    name,
    forPeriod,
    exchangeRate: month.exchangeRate,
    stretches: month.stretches,
    contentId: contentIdOf(month),
  } as const;
  const setId = await addLineSet(tx, set, month.lines);

  await query(
    tx,
    sql`INSERT INTO stored_billing (set_id, code, period, catch_up, amount, due)
        SELECT ${setId}::int, * FROM jsonb_to_recordset(${json(month.billings)})
          AS billing (code text, period text, "catchUp" boolean, amount numeric, due numeric)`,
  );
}

export async function markChangesBilled(tx: Transaction, batch: BatchRow): Promise<void> {
  await query(
    tx,
    sql`UPDATE stored_change SET billed_by = ${batch.id} WHERE ${firstToBill(batch)}`,
  );
}

/** A recurring charge stops with its service. */
const loadRegister = (db: Database, { batchType }: BatchRow) =>
  query<Billable>(
    db,
    sql`SELECT c.code, c.name, s.identifier AS service, c.charge_type AS "chargeType",
               c.recurring, c.prices, least(c.ends, s.active_to) AS ends
        FROM stored_charge c JOIN service s ON s.id = c.service_id
        WHERE c.batch_type = ${batchType} ORDER BY s.identifier, c.code`,
  );
