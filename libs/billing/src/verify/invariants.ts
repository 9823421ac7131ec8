import { sql, type Sql } from '@preprocessor/database';

/** Whether the entry `odd` takes back all of a customer's month, of the entries `e` that count. */
const leavesNothing = (counted: Sql) => sql`(
  SELECT sum(revenue) = 0 AND sum(tax) = 0
  FROM ledger_entry e JOIN batch ON batch.id = coalesce(corrects_id, batch_id)
  WHERE e.id <= odd.id AND e.cost_centre IS NOT DISTINCT FROM odd.cost_centre AND ${counted}
    AND (e.usage_period, e.service_id, e.charge_type, e.customer, coalesce(e.pool, batch_type))
      = (odd.usage_period, odd.service_id, odd.charge_type, odd.customer, coalesce(odd.pool, odd.batch_type)))`;

/**
 * What every release has kept to. Each statement gives one `fault`, in words, for every place where
 * its invariant is broken.
 */
export const LEDGER_INVARIANTS: Record<string, Sql> = {
  "Every finalised batch's entries add up to what was approved": sql`
    WITH posted AS (
      SELECT batch_id, sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS tax
      FROM ledger_entry GROUP BY batch_id
    ), compared AS (
      SELECT number, measure, approved, coalesce(entered, 0) AS entered
      FROM batch LEFT JOIN posted ON batch_id = id,
      LATERAL (VALUES
        ('revenue', (totals ->> 'revenue')::numeric, revenue),
        ('GST', (totals ->> 'tax')::numeric, tax),
        ('cost', (totals ->> 'cost')::numeric - (totals ->> 'rounding')::numeric
                 - (totals ->> 'unrecovered')::numeric
                 - coalesce((totals ->> 'disputed')::numeric, 0), cost)) AS each (measure, approved, entered)
      WHERE status = 'finalised' AND input <> 'accrual')
    SELECT format('Batch %s was approved with %s of %s, and its entries add up to %s.',
                  number, measure, approved, entered) AS fault
    FROM compared WHERE approved <> entered ORDER BY number`,

  'Every entry is a share of an approved charge, and every such share is an entry': sql`
    WITH approved AS (
      SELECT c.batch_id, c.id AS charge_id, b.posted_period::text AS period, c.service_id, s.*
      FROM batch b JOIN charge c ON c.batch_id = b.id,
      json_to_recordset(c.shares) AS s (
        position integer, customer text, "costCentre" text, cost numeric, revenue numeric, tax numeric)
      WHERE b.status = 'finalised' AND b.input <> 'accrual')
    SELECT format('Batch %s: the entry for %s %s.', number, coalesce(e.customer, a.customer),
                  CASE WHEN e.id IS NULL THEN 'is missing'
                       WHEN a.customer IS NULL THEN format('(%s) was never approved', e.id)
                       ELSE format('(%s) differs from what was approved', e.id) END) AS fault
    FROM approved a FULL JOIN ledger_entry e USING (batch_id, charge_id, position)
    JOIN batch ON batch.id = batch_id
    WHERE (a.period, a.service_id, a.customer, a."costCentre", a.cost, a.revenue, a.tax)
          IS DISTINCT FROM
          (e.period::text, e.service_id, e.customer, e.cost_centre, e.cost, e.revenue, e.tax)
    ORDER BY number`,

  // An entry that takes back all that is left of a month gives back the GST that was charged.
  "Every entry's GST follows from its revenue": sql`
    WITH odd AS (
      SELECT e.*, batch_type, batch.id AS original
      FROM ledger_entry e JOIN batch ON batch.id = coalesce(corrects_id, batch_id)
      WHERE tax <> round(revenue * CASE tax_code WHEN 'FREE' THEN 0 ELSE e.tax_rate END / 100, 2))
    SELECT format('Entry %s has GST of %s on revenue of %s.', id, tax, revenue) AS fault
    FROM odd
    WHERE NOT EXISTS (SELECT FROM charge WHERE batch_id = odd.batch_id AND id = odd.charge_id AND kind = 'reversal')
      AND NOT ${leavesNothing(sql`TRUE`)}
      AND NOT ${leavesNothing(sql`
        (e.service_type, e.tax_code, e.tax_rate) = (odd.service_type, odd.tax_code, odd.tax_rate)
        AND (e.pool IS NOT NULL OR batch.id = odd.original)`)}
    ORDER BY id`,

  'Every finalised batch was approved, and by nobody who edited it': sql`
    SELECT format('Batch %s has no approval.', number) AS fault FROM batch
    WHERE status = 'finalised'
      AND NOT EXISTS (SELECT FROM approval WHERE batch_id = batch.id)
      AND NOT EXISTS (SELECT FROM audit_event WHERE subject_kind = 'batch'
                        AND subject_id = batch.id::text AND action = 'approved-automatically')
    UNION ALL
    SELECT format('Batch %s was approved by one of its editors.', number)
    FROM approval JOIN batch_editor USING (batch_id, user_id) JOIN batch ON id = batch_id
    WHERE status = 'finalised'`,
};
