import type { Comparison } from '@preprocessor/contracts';
import { BatchRow, Database, inSnapshot, query, queryOne, sql, Sql } from '@preprocessor/database';
import { requireBatch } from '../batch/require-batch';
import { conflict } from '../refusal';
import { linkTo } from './batch-list';

const LISTED = 1000;

/** Customer by customer, a re-bill beside what was posted, or a replacement beside its original. */
export function comparisonOf(db: Database, id: string): Promise<Comparison> {
  return inSnapshot(db, async (tx) => {
    const batch = await requireBatch(tx, id);
    if (!batch.rebill && batch.input !== 'dispute' && !batch.replacesId) {
      throw conflict(
        'nothing-to-compare',
        `Batch ${batch.number} is neither a re-bill nor a replacement.`,
      );
    }

    const compared = await queryOne<Omit<Comparison, 'reason' | 'terms'>>(
      tx,
      sql`WITH amounts AS (${batch.replacesId ? replaced(batch.replacesId, id) : rebilled(batch)}
          ), differing AS (
            SELECT s.identifier AS service, charge_type AS "chargeType", month AS "forPeriod", customer,
                   c.name AS "customerName", cost_centre AS "costCentre", ${SIDES}
            FROM amounts JOIN service s ON s.id = service_id JOIN customer c ON c.code = customer
            GROUP BY s.id, charge_type, month, customer, c.name, cost_centre
            HAVING (sum(cost * ${DIFFERENCE}), sum(revenue * ${DIFFERENCE}), sum(tax * ${DIFFERENCE})) <> (0, 0, 0))
          SELECT ${linkTo(sql`${batch.replacesId}`)} AS original,
                 (SELECT to_json(totals) FROM (SELECT ${SIDES} FROM amounts) AS totals) AS totals,
                 ARRAY(SELECT to_json(whole) FROM (
                         SELECT customer, name AS "customerName", ${SIDES}
                         FROM amounts JOIN customer c ON c.code = customer
                         WHERE customer IN (SELECT customer FROM differing)
                         GROUP BY customer, name) AS whole ORDER BY "customerName") AS customers,
                 (SELECT count(*)::int FROM differing) AS differing,
                 ARRAY(SELECT to_json(differing) FROM differing
                       ORDER BY service, "chargeType", "forPeriod", "customerName", "costCentre"
                       LIMIT ${LISTED}) AS rows`,
    );

    const terms = batch.reversesId ? [] : (batch.rebill?.terms ?? []);
    return { ...compared, terms, reason: await reasonFor(tx, batch) };
  });
}

// Each row of `amounts` counts `before` times on one side, and `after` times on the other.
const DIFFERENCE = sql`(after - before)`;

const side = (times: Sql) => sql`json_build_object(
  'cost', round(coalesce(sum(cost * ${times}), 0), 2)::text,
  'revenue', round(coalesce(sum(revenue * ${times}), 0), 2)::text,
  'tax', round(coalesce(sum(tax * ${times}), 0), 2)::text)`;

const SIDES = sql`${side(sql`before`)} AS before, ${side(sql`after`)} AS after, ${side(DIFFERENCE)} AS difference`;

const sharesOf = (id: string) => sql`
  SELECT service_id, charge_type, coalesce(for_period, period) AS month, share.customer,
         "costCentre" AS cost_centre, share.cost, share.revenue, share.tax
  FROM batch JOIN charge ON batch_id = batch.id,
       json_to_recordset(shares) AS share (customer text, "costCentre" text, cost numeric, revenue numeric, tax numeric)
  WHERE batch.id = ${id}`;

const replaced = (originalId: string, id: string) => sql`
  SELECT *, 1 AS before, 0 AS after FROM (${sharesOf(originalId)}) AS old
  UNION ALL
  SELECT *, 0, 1 FROM (${sharesOf(id)}) AS own`;

const rebilled = ({ id }: BatchRow) => sql`
  SELECT *, 0 AS before, 1 AS after FROM (${sharesOf(id)}) AS own
  UNION ALL
  SELECT service_id, charge_type, usage_period, customer, cost_centre, cost, revenue, tax, 1, 1
  FROM ledger_entry
  WHERE usage_period IN (SELECT for_period FROM charge WHERE batch_id = ${id}) AND (batch_id, charge_id) IN (
      SELECT other.batch_id, other.id FROM charge own JOIN charge other USING (service_id, charge_type)
      WHERE own.batch_id = ${id})
    AND id < ALL (SELECT id FROM ledger_entry WHERE batch_id = ${id})`;

/** The request for the reversal that stands, or else the original's rejection or cancellation. */
async function reasonFor(
  db: Database,
  { id, rebill, reversesId, replacesId }: BatchRow,
): Promise<string | null> {
  if (rebill && !reversesId) return rebill.reason;

  const [event] = await query<{ comment: string | null }>(
    db,
    sql`SELECT comment FROM audit_event
        WHERE subject_kind = 'batch' AND subject_id = ${replacesId ?? reversesId ?? id}
          AND action IN ('reversal-requested', 'dispute-requested', 'rejected', 'cancelled')
        ORDER BY id DESC LIMIT 1`,
  );

  return event?.comment ?? null;
}
