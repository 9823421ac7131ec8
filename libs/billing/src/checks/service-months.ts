import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';
import { chargesOf } from '../terms/charges-of';

const MONTHS_COMPARED = 3;

/** One service's months on a batch type: its cost or, for our own services, its revenue. */
export interface ServiceMonths {
  serviceId: string;

  /** What earlier batches hold for the batch's own month. Null if they have nothing. */
  thisMonth: string | null;
  lastMonth: string | null;
  /** The mean of those earlier months in which it was billed. */
  usual: string | null;
}

export function loadServiceMonths(
  db: Database,
  batch: BatchRow,
  serviceIds: string[],
): Promise<ServiceMonths[]> {
  const { period } = batch;
  const compared = sql`
    b.batch_type = ${batch.batchType} AND b.live AND b.id <> ${batch.id}
    AND (b.status = 'finalised' OR b.period = ${period} AND b.number < ${batch.number})
    AND b.period BETWEEN ${addMonths(period, -MONTHS_COMPARED)} AND ${period}`;

  return query<ServiceMonths>(
    db,
    sql`WITH months AS (
          SELECT c.service_id, b.period,
                 sum(CASE WHEN b.supplier IS NULL THEN c.revenue ELSE c.cost END) AS amount
          FROM ${chargesOf(serviceIds, compared)}
          WHERE c.kind = 'charge'
            AND coalesce(c.for_period, b.period) = b.period
          GROUP BY c.service_id, b.period)
        SELECT service_id AS "serviceId",
               sum(amount) FILTER (WHERE period = ${period}) AS "thisMonth",
               sum(amount) FILTER (WHERE period = ${addMonths(period, -1)}) AS "lastMonth",
               round(avg(amount) FILTER (WHERE period < ${period}), 2) AS usual
        FROM months GROUP BY service_id`,
  );
}
