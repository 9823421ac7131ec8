import { json, LineSetRow, query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { decimal } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { replaceLineSet } from '../lines/line-sets';
import { storedLines, type Billable, type StoredHistory } from './stored-lines';

/** The changes to the register that this batch would be the first to bill. */
const firstToBill = ({ batchType, period }: BatchRow) => sql`
  batch_type = ${batchType} AND from_period <= ${period}
  AND NOT EXISTS (SELECT FROM batch WHERE id = billed_by AND live)`;

/** Brings a batch of stored charges into line with the register, and says whether it changed. */
export async function followRegister(tx: Database, batch: BatchRow): Promise<boolean> {
  const newEditors = await query(
    tx,
    sql`INSERT INTO batch_editor (batch_id, user_id)
        SELECT DISTINCT ${batch.id}::uuid, user_id FROM stored_change WHERE ${firstToBill(batch)}
        ON CONFLICT DO NOTHING RETURNING user_id`,
  );

  const { lines, billings } = storedLines(
    await loadRegister(tx, batch),
    batch.period,
    await loadHistory(tx, batch),
  );
  const set = { batchId: batch.id, kind: 'stored', name: 'Stored charges' } as const;
  const hash = lines.length > 0 ? contentId([lines, billings]) : undefined;

  const current = await tx.findOneBy(LineSetRow, { ...set, removed: false });
  if (current?.contentId === hash) return newEditors.length > 0;

  const setId = await replaceLineSet(tx, { ...set, contentId: hash }, lines);
  await query(
    tx,
    sql`INSERT INTO stored_billing (set_id, code, period, catch_up, amount)
        SELECT ${setId}::int, * FROM jsonb_to_recordset(${json(billings)})
          AS billing (code text, period text, "catchUp" boolean, amount numeric)`,
  );
  return true;
}

export async function markChangesBilled(tx: Database, batch: BatchRow): Promise<void> {
  await query(
    tx,
    sql`UPDATE stored_change SET billed_by = ${batch.id} WHERE ${firstToBill(batch)}`,
  );
}

const loadRegister = (db: Database, { batchType }: BatchRow) =>
  query<Billable>(
    db,
    sql`SELECT c.code, c.name, s.identifier AS service, c.charge_type AS "chargeType",
               c.recurring, c.prices, c.ends
        FROM stored_charge c JOIN service s ON s.id = c.service_id
        WHERE c.batch_type = ${batchType} ORDER BY s.identifier, c.code`,
  );

async function loadHistory(db: Database, { batchType, period }: BatchRow): Promise<StoredHistory> {
  const standing = sql`b.batch_type = ${batchType} AND b.status = 'finalised' AND b.live AND b.reverses_id IS NULL`;

  const posted = await query<{ period: string }>(
    db,
    sql`SELECT period FROM batch b WHERE ${standing} AND period < ${period} ORDER BY period`,
  );
  const billed = await query<{ key: string; amount: string }>(
    db,
    sql`SELECT code || ' ' || sb.period AS key, sum(amount) AS amount
        FROM batch b
        JOIN line_set s ON s.batch_id = b.id AND NOT s.removed
        JOIN stored_billing sb ON sb.set_id = s.id
        WHERE ${standing} GROUP BY 1`,
  );
  const amounts = new Map(billed.map(({ key, amount }) => [key, amount]));

  return {
    postedPeriods: posted.map((row) => row.period),
    billed: (code, month) => decimal(amounts.get(`${code} ${month}`) ?? '0'),
  };
}
