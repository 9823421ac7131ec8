import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { groupBy, periodName, sum } from '@preprocessor/pricing';
import { CHARGE_ORDER } from '../charges/charge-table';
import { isInput } from '../periods/is-input';
import { standingCharges } from '../rebills/originals';
import { type Estimate, keyOf } from './estimate';

interface PostedCharge {
  serviceId: string;
  chargeType: string;
  quantity: string | null;
  unit: string | null;
  lines: number;
  amount: string;
}

/** What disputes and concessions have done to the cost of the charge `c` since it was posted. */
const DISPUTED_SINCE = sql`(
  SELECT coalesce(sum(d.cost), 0) FROM charge d JOIN batch ON batch.id = d.batch_id
  WHERE d.corrects_id = c.batch_id AND d.kind = 'dispute' AND batch.status = 'finalised' AND batch.live
    AND (d.service_id, d.charge_type, d.for_period) = (c.service_id, c.charge_type, coalesce(c.for_period, b.period)))`;

/** What still stands of the batch type's last posted month before the accrual's, less what is disputed. */
export async function estimateFromLastMonth(db: Database, batch: BatchRow): Promise<Estimate[]> {
  const month = await lastPostedMonth(db, batch);
  if (!month) return [];

  const charges = await query<PostedCharge>(
    db,
    sql`SELECT c.service_id AS "serviceId", c.charge_type AS "chargeType", c.quantity, c.unit,
               coalesce((SELECT round(sum((share ->> 'usageLines')::numeric))::int
                         FROM json_array_elements(c.shares) AS share), c.lines) AS lines,
               CASE WHEN b.supplier IS NULL THEN c.revenue ELSE c.cost + ${DISPUTED_SINCE} END AS amount
        FROM ${standingCharges(month)} AND b.batch_type = ${batch.batchType} AND ${isInput(sql`b`)}
        ORDER BY b.number, ${CHARGE_ORDER}`,
  );

  return [...groupBy(charges, keyOf).values()].map((alike) => ({
    serviceId: alike[0].serviceId,
    chargeType: alike[0].chargeType,
    amount: sum(alike.map(({ amount }) => amount)),
    usage: alike.flatMap(({ quantity, unit, lines }) =>
      quantity === null ? [] : { quantity, unit, lines },
    ),
    basis: `As posted for ${periodName(month)}`,
  }));
}

async function lastPostedMonth(db: Database, { batchType, period }: BatchRow) {
  const [last] = await query<{ period: string }>(
    db,
    sql`SELECT period FROM batch b
        WHERE batch_type = ${batchType} AND period < ${period} AND status = 'finalised' AND live
          AND ${isInput(sql`b`)} AND reverses_id IS NULL
        ORDER BY period DESC LIMIT 1`,
  );
  return last?.period;
}
