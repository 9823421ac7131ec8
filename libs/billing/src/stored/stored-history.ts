import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { firstDay } from '@preprocessor/pricing';
import { batchTypeOf } from '../lifecycle/batch-type-of';

/** What live batches have billed one stored charge for one month. */
export interface Billed {
  charged: string;
  excludedCharges: string;
  /** Zero or less. */
  excludedCredits: string;
}

export interface StoredHistory {
  /** In order, and all before the batch's own. */
  monthsToCatchUp: string[];
  billed(code: string, period: string): Billed;
}

const NOTHING: Billed = { charged: '0', excludedCharges: '0', excludedCredits: '0' };

export async function loadStoredHistory(db: Database, batch: BatchRow): Promise<StoredHistory> {
  const rows = await loadBilled(db, batch);
  const billed = new Map(rows.map((row) => [`${row.code} ${row.period}`, row]));

  return {
    monthsToCatchUp: await loadMonthsToCatchUp(db, batch, [
      ...new Set(rows.map(({ period }) => period)),
    ]),
    billed: (code, period) => billed.get(`${code} ${period}`) ?? NOTHING,
  };
}

/** A keyer excludes a whole service, which then has no charge in the batch. */
const loadBilled = (db: Database, { batchType }: BatchRow) =>
  query<Billed & { code: string; period: string }>(
    db,
    sql`WITH billed AS (
          SELECT sb.*, EXISTS (SELECT FROM service_exclusion WHERE batch_id = b.id)
                 AND NOT EXISTS (SELECT FROM charge JOIN stored_charge USING (service_id)
                                 WHERE batch_id = b.id AND code = sb.code) AS excluded
          FROM batch b
          JOIN line_set s ON s.batch_id = b.id AND NOT s.removed
          JOIN stored_billing sb ON sb.set_id = s.id
          WHERE b.batch_type = ${batchType} AND b.status = 'finalised' AND b.live)
        SELECT code, period,
               coalesce(sum(amount) FILTER (WHERE NOT excluded), 0) AS charged,
               coalesce(sum(amount) FILTER (WHERE excluded AND amount > 0), 0) AS "excludedCharges",
               coalesce(sum(amount) FILTER (WHERE excluded AND amount < 0), 0) AS "excludedCredits"
        FROM billed GROUP BY code, period`,
  );

/** The months that no batch of their own will bill. See "Catch-ups" in the billing rules. */
async function loadMonthsToCatchUp(db: Database, batch: BatchRow, billed: string[]) {
  const { expected } = await batchTypeOf(db, batch);
  const batches = sql`SELECT FROM batch WHERE batch_type = ${batch.batchType} AND period = shown`;

  const months = await query<{ shown: string }>(
    db,
    sql`WITH first AS (
          SELECT least(min(period), ${expected?.from ?? null}, ${billed.toSorted()[0] ?? null}) AS period
          FROM batch
          WHERE batch_type = ${batch.batchType} AND status NOT IN ('rejected', 'cancelled'))
        SELECT shown
        FROM first,
             generate_series((first.period || '-01')::timestamp, ${firstDay(batch.period)}, '1 month') AS day,
             to_char(day, 'YYYY-MM') AS shown
        WHERE shown < ${batch.period} AND NOT EXISTS (${batches} AND open)
          AND (is_closed(shown) OR shown = ANY(${billed})
               OR EXISTS (${batches} AND status = 'finalised' AND live AND reverses_id IS NULL)
               OR EXISTS (SELECT FROM waiver WHERE batch_type = ${batch.batchType} AND period = shown))
        ORDER BY shown`,
  );
  return months.map(({ shown }) => shown);
}
