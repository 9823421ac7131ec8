import { sql, type Sql } from '@preprocessor/database';
import { ENTRY_TOTALS } from '../month-end/create-export';

const POSTED = sql`(SELECT *, posted_version IS NULL AS earlier FROM batch WHERE status = 'finalised')`;

/**
 * Each statement gives a `fault` for every place where its invariant is broken, and whether an
 * `earlier` release posted it.
 */
export const BATCH_INVARIANTS: Record<string, Sql> = {
  'Every reversal is the exact negative of its original': sql`
    WITH sides AS (
      SELECT r.id, e.service_id, e.charge_type, e.usage_period, e.customer, e.cost_centre,
             e.cost, e.revenue, e.tax
      FROM ${POSTED} r
      JOIN ledger_entry e ON e.batch_id IN (r.id, r.reverses_id)
      JOIN charge c ON c.batch_id = e.batch_id AND c.id = e.charge_id
      WHERE r.reverses_id IS NOT NULL AND (e.batch_id = r.reverses_id OR c.kind = 'reversal')
    ), uneven AS (
      SELECT id FROM sides GROUP BY id, service_id, charge_type, usage_period, customer, cost_centre
      HAVING (sum(cost), sum(revenue), sum(tax)) <> (0, 0, 0))
    SELECT r.earlier, format('Batch %s does not undo batch %s exactly.', r.number, o.number) AS fault
    FROM ${POSTED} r JOIN batch o ON o.id = r.reverses_id
    WHERE r.id IN (SELECT id FROM uneven)
       OR coalesce((r.totals ->> 'disputed')::numeric, 0) <> -coalesce((o.totals ->> 'disputed')::numeric, 0) OR o.reversed_by_id IS DISTINCT FROM r.id
       OR (r.payable ->> 'total')::numeric <> -(o.payable ->> 'total')::numeric
       OR (r.payable ->> 'tax')::numeric <> -(o.payable ->> 'tax')::numeric
    ORDER BY r.number`,

  'Every re-bill only moves cost, owes nothing, and follows what it corrects': sql`
    SELECT DISTINCT false AS earlier, format('Batch %s %s.', r.number, fault) AS fault
    FROM ${POSTED} r JOIN charge c ON c.batch_id = r.id AND r.input = 'rebill'
    JOIN batch o ON o.id = c.corrects_id, LATERAL (VALUES
      (format('changes the cost of %s', c.service),
       (SELECT coalesce(sum(cost), 0) FROM ledger_entry WHERE batch_id = r.id AND charge_id = c.id) <> 0),
      ('has a payable', (r.payable ->> 'total')::numeric <> 0),
      (format('is posted before batch %s', o.number), r.posted_period < o.posted_period),
      (format('stands, and corrects batch %s, which is reversed', o.number),
       r.live AND r.reverses_id IS NULL AND NOT o.live)) AS tested (fault, broken)
    WHERE broken ORDER BY 2`,

  'The rounding account holds only rounding': sql`
    SELECT earlier, format('Batch %s puts %s in rounding.', number, booked) AS fault
    FROM ${POSTED} b,
         jsonb_to_record(totals) AS own (lines integer, cost numeric, rounding numeric),
         jsonb_to_record(payable) AS owed (total numeric, tax numeric, difference numeric),
         LATERAL (SELECT rounding + total - tax - cost - coalesce(difference, 0) AS booked) AS journal
    WHERE reverses_id IS NULL AND input <> 'accrual'
      AND abs(booked) > 0.01 * (lines + (SELECT count(*) FROM charge WHERE batch_id = b.id))
    ORDER BY number`,

  'Nothing is posted before its month, before its original, or in a closed period': sql`
    SELECT earlier, fault FROM ${POSTED} b, LATERAL (
      SELECT format('Batch %s is posted in %s, before the batch that it reverses.', b.number, b.posted_period)
      FROM batch o WHERE o.id = b.reverses_id AND o.posted_period > b.posted_period
      UNION ALL
      SELECT format('Batch %s is posted in %s, and has entries for a later month.', number, posted_period)
      WHERE EXISTS (SELECT FROM ledger_entry WHERE batch_id = b.id AND usage_period > period)
      UNION ALL
      SELECT format('Batch %s is posted in %s, which %s.', number, posted_period,
                    CASE WHEN c.period IS NULL THEN 'counts as closed and unused' ELSE 'was closed' END)
      FROM (SELECT) AS once LEFT JOIN closed_period c ON c.period = posted_period
      WHERE CASE WHEN c.period IS NULL THEN is_closed(posted_period)
                 ELSE ${eventId(sql`'batch'`, sql`b.id::text`, sql`'finalised'`)}
                    > ${eventId(sql`'period'`, sql`c.period::text`, sql`'closed'`)} END
    ) AS found (fault)
    ORDER BY number`,

  'Every batch has the approvals that it called for': sql`
    SELECT earlier, format('Batch %s lacks the approval of a %s, at step %s.', number, role, step) AS fault
    FROM ${POSTED} b,
         ROWS FROM (jsonb_to_recordset(required_steps) AS (role text)) WITH ORDINALITY AS needed (role, step)
    WHERE NOT EXISTS (SELECT FROM approval a
                      WHERE a.batch_id = b.id AND a.step = needed.step AND a.role = needed.role)
      AND (warnings > 0 OR reverses_id IS NOT NULL
           OR EXISTS (SELECT FROM approval WHERE batch_id = b.id)
           OR EXISTS (SELECT FROM batch_editor WHERE batch_id = b.id))
    ORDER BY number, step`,

  'Of a batch and its replacements, only one stands': sql`
    WITH RECURSIVE chain AS (
      SELECT replaces_id AS root, replaces_id AS id FROM batch
      WHERE replaces_id IN (SELECT id FROM batch WHERE replaces_id IS NULL)
      UNION SELECT root, b.id FROM batch b JOIN chain ON b.replaces_id = chain.id)
    SELECT bool_and(earlier) AS earlier,
           format('Batches %s bill the same input.', string_agg(number::text, ' and ' ORDER BY number)) AS fault
    FROM chain JOIN ${POSTED} b USING (id) WHERE live GROUP BY root HAVING count(*) > 1`,

  "Every export's totals are those of its entries, and none is left out": sql`
    SELECT false AS earlier, format('Export %s does not agree with the ledger.', x.number) AS fault
    FROM export x,
         LATERAL (SELECT ${ENTRY_TOTALS}, min(e.id) AS first, max(e.id) AS last,
                         array_agg(DISTINCT e.period::text ORDER BY e.period::text) AS periods
                  FROM export_part p JOIN ledger_entry e
                    ON e.period = p.period AND e.id > p.after_entry AND e.id <= p.last_entry
                  WHERE p.number = x.number) AS e
    WHERE (x.entries, x.cost, x.revenue, x.tax, x.periods, x.last_entry)
            IS DISTINCT FROM (e.entries, e.cost, e.revenue, e.tax, e.periods, e.last)
       OR e.first <= x.after_entry
    ORDER BY x.number`,

  'No entry is in two exports, or passed over': sql`
    SELECT false AS earlier,
           format('Export %s does not take up %s where the one before it left off.', number, period) AS fault
    FROM (SELECT *, lag(last_entry, 1, 0::bigint) OVER (PARTITION BY period ORDER BY number) AS previous
          FROM export_part) AS part
    WHERE after_entry <> previous ORDER BY number, period`,
};

/** The last such event. Postings and closes take turns, so their events' ids give their order. */
function eventId(kind: Sql, subject: Sql, action: Sql): Sql {
  return sql`(SELECT max(id) FROM audit_event
              WHERE subject_kind = ${kind} AND subject_id = ${subject} AND action = ${action})`;
}
