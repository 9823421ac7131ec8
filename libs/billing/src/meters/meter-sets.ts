import type { BatchLink, NemFormat } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  type LineSetRow,
  query,
  sql,
  type Sql,
} from '@preprocessor/database';

/** A file of meter data, or lines that a batch made in revising some. */
export interface MeterSet extends Pick<
  LineSetRow,
  'id' | 'kind' | 'name' | 'sha256' | 'takesBack'
> {
  format: NemFormat;
  batch: BatchLink;
  period: string;
  /** Its batch's place in the order of posting. An open batch comes last. */
  turn: number;
  /** An earlier release read it, and counted every record. */
  isUnrevised: boolean;
}

export const IS_METER_DATA = sql`s.format_definition ->> 'kind' = 'nem' AND NOT s.removed`;

const STANDS = sql`b.status = 'finalised' AND b.live`;

const daysOf = (set: Sql) => sql`(
  SELECT daterange(coalesce((${set}.meter_days ->> 'first')::date, min(first_date)),
                   coalesce((${set}.meter_days ->> 'last')::date, max(last_date)), '[]')
  FROM line_sum WHERE set_id = ${set}.id)`;

const loadSets = (db: Database, { supplier }: BatchRow, wanted: Sql) =>
  query<MeterSet>(
    db,
    sql`SELECT s.id, s.kind, s.name, s.sha256, s.takes_back AS "takesBack",
               s.format_definition AS format, b.period,
               json_build_object('id', b.id, 'number', b.number) AS batch,
               (dense_rank() OVER (ORDER BY b.finalised_at, b.number))::int AS turn,
               s.kind = 'file' AND s.meter_days IS NULL AS "isUnrevised"
        FROM line_set s JOIN batch b ON b.id = s.batch_id
        WHERE ${IS_METER_DATA} AND s.line_count > 0
          AND b.supplier IS NOT DISTINCT FROM ${supplier} AND (${wanted})
        ORDER BY turn, s.id`,
  );

/** All that stands for a posted batch's supplier and period, in order of arrival. */
export const loadPostedSets = (db: Database, batch: BatchRow): Promise<MeterSet[]> =>
  loadSets(db, batch, sql`${STANDS} AND b.period = ${batch.period}`);

/** An open batch's files, after what stands in its period, and other periods' files for its days. */
export const loadSetsAround = (db: Database, batch: BatchRow): Promise<MeterSet[]> =>
  loadSets(
    db,
    batch,
    sql`CASE WHEN b.id = ${batch.id} THEN s.kind = 'file'
             WHEN NOT (${STANDS}) OR b.id = ${batch.replacesId} THEN false
             WHEN b.period = ${batch.period} THEN true
             ELSE s.kind = 'file' AND EXISTS (
               SELECT FROM line_set own
               WHERE own.batch_id = ${batch.id} AND own.kind = 'file' AND own.line_count > 0
                 AND NOT own.removed AND ${daysOf(sql`own`)} && ${daysOf(sql`s`)})
        END`,
  );
