import { EXCHANGE_RATE } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { firstDay } from '@preprocessor/pricing';
import { batchTypeOf } from '../batch/batch-type-of';
import { loadOrganisation } from '../organisation';
import { isInput } from '../periods/is-input';

/** What live batches have billed one stored charge for one month. */
export interface Billed {
  charged: string;
  /** Each excluded amount, with what the whole month was due when it was excluded. */
  excluded: { amount: string; due: string }[];
}

export interface StoredHistory {
  /** In order, and all before the batch's own. */
  monthsToCatchUp: string[];
  billed(code: string, period: string): Billed;
  /** The exchange rate of the first live batch that billed the month, if it had one. */
  exchangeRateOf(period: string): string | null;
}

const NOTHING: Billed = { charged: '0', excluded: [] };

export async function loadStoredHistory(db: Database, batch: BatchRow): Promise<StoredHistory> {
  const rows = await loadBilled(db, batch);
  const billed = new Map(rows.map((row) => [`${row.code} ${row.period}`, row]));

  const rates = await loadExchangeRates(db, batch);

  return {
    exchangeRateOf: (period) => rates.get(period) ?? null,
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
          SELECT code, sb.period, sum(amount) AS amount,
                 coalesce(max(due), sum(sum(amount)) OVER earlier) AS due,
                 EXISTS (SELECT FROM service_exclusion WHERE batch_id = b.id)
                 AND NOT EXISTS (SELECT FROM charge JOIN stored_charge USING (service_id)
                                 WHERE batch_id = b.id AND code = sb.code) AS excluded
          FROM ${standingBillings(batchType)}
          GROUP BY b.id, code, sb.period
          WINDOW earlier AS (PARTITION BY code, sb.period ORDER BY b.finalised_at))
        SELECT code, period, coalesce(sum(amount) FILTER (WHERE NOT excluded), 0) AS charged,
               coalesce(json_agg(json_build_object('amount', amount::text, 'due', due::text))
                          FILTER (WHERE excluded), '[]') AS excluded
        FROM billed GROUP BY code, period`,
  );

const standingBillings = (batchType: string) => sql`
  batch b
  JOIN line_set s ON s.batch_id = b.id AND NOT s.removed
  JOIN stored_billing sb ON sb.set_id = s.id
  WHERE b.batch_type = ${batchType} AND b.status = 'finalised' AND b.live`;

async function loadExchangeRates(
  db: Database,
  batch: BatchRow,
): Promise<Map<string, string | null>> {
  const { currency } = await batchTypeOf(db, batch);
  if (currency === null || currency === (await loadOrganisation(db)).currency) return new Map();

  const rows = await query<{ period: string; rate: string | null }>(
    db,
    sql`SELECT DISTINCT ON (sb.period) sb.period,
               coalesce(s.exchange_rate::text, b.fields ->> ${EXCHANGE_RATE}::text) AS rate
        FROM ${standingBillings(batch.batchType)} AND b.control ->> 'currency' = ${currency}
        ORDER BY sb.period, b.finalised_at`,
  );
  return new Map(rows.map(({ period, rate }) => [period, rate]));
}

/** The months that no batch of their own will bill. See "Catch-ups" in the billing rules. */
async function loadMonthsToCatchUp(db: Database, batch: BatchRow, billed: string[]) {
  const { expected } = await batchTypeOf(db, batch);
  const batches = sql`
    SELECT FROM batch WHERE batch_type = ${batch.batchType} AND period = shown AND ${isInput()}`;

  const months = await query<{ shown: string }>(
    db,
    sql`WITH first AS (
          SELECT least(min(period), ${expected?.from ?? null}, ${billed.toSorted()[0] ?? null}) AS period
          FROM batch
          WHERE batch_type = ${batch.batchType} AND ${isInput()}
            AND status NOT IN ('rejected', 'cancelled'))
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
