import { BatchRow, Database, query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import type { Withholding } from './charge';
import type { GatheredCharge } from './gather-charges';

/** Gives what standing batches have since disputed of each of a posted batch's charges, less what they charged back. */
export async function loadLaterWithholdings(db: Database, { id }: BatchRow) {
  const rows = await query<{ key: string; withheld: Withholding[] }>(
    db,
    sql`SELECT concat_ws(' ', service_id, for_period, charge_type) AS key, withheld
        FROM charge JOIN batch ON batch.id = batch_id
        WHERE corrects_id = ${id} AND kind = 'dispute' AND status = 'finalised' AND live ORDER BY number`,
  );
  const byCharge = groupBy(rows, ({ key }) => key);

  return ({ service, forPeriod, chargeType }: GatheredCharge): Withholding[] =>
    byCharge
      .get(`${service?.id ?? ''} ${forPeriod} ${chargeType}`)
      ?.flatMap(({ withheld }) => withheld) ?? [];
}
