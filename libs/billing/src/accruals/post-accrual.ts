import { BatchRow, query, sql, type Transaction } from '@preprocessor/database';
import { addMonths, periodName } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { closeEmptiedPeriods, loadPeriods } from '../periods/periods';
import { findPostedBill, isBillFor } from './awaited-bill';

/** Books an accrual and its reversal together, and says where. Needs `lockLedger`. */
export async function postAccrual(
  tx: Transaction,
  batch: BatchRow,
  period: string,
): Promise<string> {
  // Its reversal has nothing of its own to book: see `reverseAccruals`.
  if (batch.reversesId) return 'the accrual is withdrawn';

  const bill = await findPostedBill(tx, batch);
  const due = bill && bill.postedPeriod <= period ? period : addMonths(period, 1);
  const reversesIn = (await loadPeriods(tx)).postingPeriodOf({ period: due, movedTo: null });

  await query(
    tx,
    sql`INSERT INTO accrual (batch_id, name, parts, reverses_in)
        SELECT ${batch.id}, (SELECT name FROM batch_type WHERE code = ${batch.batchType}),
               coalesce(jsonb_agg(part ORDER BY name, code), '[]'), ${reversesIn}
        FROM (SELECT t.code, t.name, sum(cost)::text AS cost, sum(revenue)::text AS revenue
              FROM charge c JOIN service s ON s.id = c.service_id
              JOIN service_type t ON t.code = coalesce(c.shares -> 0 ->> 'serviceType', s.service_type)
              WHERE batch_id = ${batch.id} GROUP BY t.code) AS part`,
  );
  return `accrued in ${periodName(period)}, to reverse in ${periodName(reversesIn)}`;
}

/**
 * Reverses accruals as soon as a batch that has just posted allows: their bill, or their own
 * reversal. One that already reverses in a closed period stays there. Needs `lockLedger`.
 */
export async function reverseAccruals(tx: Transaction, posted: BatchRow): Promise<void> {
  const periods = await loadPeriods(tx);
  const accruals = await query<{ id: string; from: string; reversesIn: string }>(
    tx,
    sql`SELECT a.id, greatest(a.posted_period, b.posted_period) AS "from", reverses_in AS "reversesIn"
        FROM accrual JOIN batch a ON a.id = batch_id, batch b
        WHERE b.id = ${posted.id} AND reverses_in > a.posted_period AND NOT is_closed(reverses_in)
          AND (b.reverses_id = a.id OR ${isBillFor(sql`a.batch_type`, sql`a.period`)})`,
  );

  for (const { id, from, reversesIn } of accruals) {
    const sooner = periods.postingPeriodOf({ period: from, movedTo: null });
    if (sooner >= reversesIn) continue;

    await query(tx, sql`UPDATE accrual SET reverses_in = ${sooner} WHERE batch_id = ${id}`);
    await recordOnBatch(tx, await tx.findOneByOrFail(BatchRow, { id }), null, {
      action: 'accrual-reversed',
      summary: `Reversed in ${periodName(sooner)}, since batch ${posted.number} was posted`,
    });
    await closeEmptiedPeriods(tx);
  }
}
