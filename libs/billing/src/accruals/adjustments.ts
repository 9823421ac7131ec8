import { type Database, query, sql } from '@preprocessor/database';
import { decimal } from '@preprocessor/pricing';
import { linesIn } from '../lines/line-totals';
import { type Estimate, keyOf } from './estimate';

interface Adjustment extends Pick<Estimate, 'serviceId' | 'chargeType'> {
  amount: string;
  quantity: string | null;
  unit: string | null;
  reason: string;
}

/** A person's figure wins over any that is worked out, however set-up changes afterwards. */
export async function withAdjustments(
  db: Database,
  batchId: string,
  estimates: Estimate[],
): Promise<Estimate[]> {
  const adjustments = await query<Adjustment>(
    db,
    sql`SELECT service_id AS "serviceId", charge_type AS "chargeType", amount, quantity, unit, reason
        FROM estimate_adjustment WHERE batch_id = ${batchId}`,
  );
  const byKey = new Map(estimates.map((estimate) => [keyOf(estimate), estimate]));

  for (const { amount, quantity, unit, reason, ...place } of adjustments) {
    const usage = byKey.get(keyOf(place))?.usage ?? [];
    const lines = usage.length > 0 ? linesIn(usage) : 1;

    byKey.set(keyOf(place), {
      ...place,
      amount: decimal(amount),
      usage:
        quantity === null ? usage : [{ quantity, unit: unit ?? usage[0]?.unit ?? null, lines }],
      basis: `Adjusted: ${reason}`,
    });
  }
  return [...byKey.values()];
}
