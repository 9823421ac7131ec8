import type { Review } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  inSnapshot,
  json,
  mapRead,
  query,
  read,
  type Read,
  rowsOf,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';
import { requireBatch } from '../batch/require-batch';

const MOVERS_SHOWN = 10;
const BATCHES_KEPT = 1000;

/** A batch with fewer lines is compared in a few milliseconds. */
const MANY_LINES = 2000;

type Mover = Review['movers'][number];
type Movement = Pick<Mover, 'serviceId' | 'before' | 'after' | 'change'>;

/**
 * The services whose month moved most. Finding them reads two months of charges, so each batch's are
 * kept, with a cache key that every request reads afresh.
 */
export class Movers {
  private readonly kept = new Map<string, { key: string; movements: Promise<Movement[]> }>();

  /** `tx` must be a snapshot, so that the key belongs to the charges that are read under it. */
  async of(tx: Transaction, batch: BatchRow): Promise<Read<Mover[]>> {
    const key = await read(tx, cacheKeyOf(batch));
    const known = this.kept.get(batch.id);
    const entry = known?.key === key ? known : { key, movements: findMovements(tx, batch) };

    this.kept.delete(batch.id);
    this.kept.set(batch.id, entry);
    const [oldest = ''] = this.kept.keys();
    if (this.kept.size > BATCHES_KEPT) this.kept.delete(oldest);

    try {
      return named(await entry.movements);
    } catch (error) {
      this.kept.delete(batch.id);
      throw error;
    }
  }

  /** Finds those of the large batches in review, so that no reviewer has to wait for it. */
  async prepare(db: Database): Promise<void> {
    const waiting = await query<{ id: string }>(
      db,
      sql`SELECT id FROM batch
          WHERE open AND status = 'review' AND (totals ->> 'lines')::bigint >= ${MANY_LINES}`,
    );
    for (const { id } of waiting)
      await inSnapshot(db, async (tx) => this.of(tx, await requireBatch(tx, id)));
  }
}

/** A condition on the row `b`. Whole months count, so that a late file is not set against all of the month before. */
const isCompared = ({ id, batchType, period }: BatchRow) => sql`
  b.batch_type = ${batchType} AND b.input <> 'accrual'
  AND b.period IN (${addMonths(period, -1)}, ${period})
  AND (b.id = ${id} OR b.status = 'finalised')`;

/** What is finalised stays so, and its charges never change, so a count covers the other batches. */
const cacheKeyOf = (batch: BatchRow): Read<string> =>
  mapRead(rowsOf(sql`SELECT count(*) FROM batch b WHERE ${isCompared(batch)}`), (others) =>
    JSON.stringify([batch.revision, batch.figuresHash, others]),
  );

const findMovements = (db: Database, batch: BatchRow) =>
  query<Movement>(
    db,
    sql`WITH months AS (
          SELECT c.service_id, bool_or(b.id = ${batch.id}) AS present,
                 coalesce(sum(amount) FILTER (WHERE b.period < ${batch.period}), 0.00) AS before,
                 coalesce(sum(amount) FILTER (WHERE b.period = ${batch.period}), 0.00) AS after
          FROM batch b JOIN charge c ON c.batch_id = b.id,
          LATERAL (SELECT CASE WHEN b.supplier IS NULL THEN c.revenue ELSE c.cost END AS amount) AS measured
          WHERE ${isCompared(batch)}
          GROUP BY c.service_id)
        SELECT s.id AS "serviceId", before, after, after - before AS change
        FROM months JOIN service s ON s.id = service_id
        WHERE after <> before AND (present OR after = 0 AND ${batch.input !== 'single-manual'})
          AND EXISTS (SELECT FROM months WHERE before <> 0)
        ORDER BY abs(after - before) DESC, s.identifier LIMIT ${MOVERS_SHOWN}`,
  );

/** Names are not kept, since they change without moving any figure. */
const named = (movements: Movement[]) =>
  rowsOf<Mover>(
    sql`SELECT s.identifier AS service, s.name AS "serviceName", moved.*
        FROM jsonb_to_recordset(${json(movements)})
               AS moved ("serviceId" uuid, before text, after text, change text),
             LATERAL (SELECT identifier, name FROM service WHERE id = "serviceId" LIMIT 1) AS s
        ORDER BY abs(change::numeric) DESC, s.identifier`,
  );
