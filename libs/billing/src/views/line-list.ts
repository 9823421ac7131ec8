import {
  isWorkedOut,
  type Line,
  LINE_ID,
  type LineId,
  lineIdSchema,
  type LineQuery,
  type Page,
} from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql, type Sql, when } from '@preprocessor/database';
import { personOf } from '../audit/history';
import { requireBatch } from '../batch/require-batch';
import type { Sources } from '../charges/charge';
import { TAX_IS_IMPLIED, taxRemover } from '../lines/included-tax';
import { loadLineSets } from '../lines/line-sets';
import { pageFrom, readCursor } from '../paging';
import { found } from '../refusal';

/** A reversal shows the lines that it reverses, and a re-bill's charge those that it prices again. */
export async function listLines(
  db: Database,
  batch: BatchRow,
  filter: LineQuery,
): Promise<Page<Line>> {
  const source = await ownerOfLines(db, batch, filter);
  const owner = source.id;
  const after = lineIdSchema.parse(readCursor(filter.cursor, LINE_ID) ?? '0-0');

  const sets = await loadLineSets(db, owner);
  const setIds = sets.map(({ id }) => id);

  const wanted = sql`
    (set_id, ordinal) > (${after.setId}, ${after.ordinal})
    AND ${when(filter.changed || undefined, sql`(set_id, ordinal) IN (SELECT set_id, ordinal FROM line_change)`)}`;
  const sources = await sourcesOf(db, batch, filter, setIds);
  const most = filter.limit + 1;
  const unfiltered = filter.changed ? sql`line_change` : keysAfter(after, most);

  // The page is chosen by its keys alone, and only its rows are joined to the rest.
  const rows = await query<Line & { taxImplied: boolean }>(
    db,
    sql`WITH page AS (
          SELECT set_id, ordinal FROM ${sources ? keysIn(sources, wanted, most) : unfiltered}
          WHERE set_id = ANY(${setIds}) AND ${wanted}
          ORDER BY set_id, ordinal LIMIT ${most})
        SELECT l.set_id || '-' || l.ordinal AS id,
               CASE WHEN s.kind = 'file' THEN json_build_object('id', s.id::text, 'name', s.name) END AS file,
               CASE WHEN s.kind IN ('taken-back', 'peak') THEN s.name END AS revision,
               l.source_row AS row, g.service, l.date, g.charge_type AS "chargeType", l.description,
               l.quantity, g.unit, l.amount, l.tax,
               ${TAX_IS_IMPLIED} AS "taxImplied",
               CASE WHEN coalesce(c.reason, x.reason) IS NOT NULL THEN json_build_object(
                 'action', coalesce(c.action, 'exclude-service'),
                 'corrected', coalesce(c.corrected, '{}'),
                 'reason', coalesce(c.reason, x.reason),
                 'by', ${personOf(sql`coalesce(c.user_id, x.user_id)`)}) END AS change
        FROM page CROSS JOIN line_at(page.set_id, page.ordinal) l
        JOIN line_sum g ON g.set_id = l.set_id AND g.sum_index = l.sum_index
        JOIN line_set s ON s.id = l.set_id
        LEFT JOIN line_change c ON c.set_id = l.set_id AND c.ordinal = l.ordinal
        LEFT JOIN service_exclusion x ON x.batch_id = ${owner} AND x.identifier = g.service
        ORDER BY l.set_id, l.ordinal`,
  );

  const removeTax = source.includedTax && taxRemover(source.includedTax, sets);
  const lines = rows.map(({ taxImplied, ...line }) => ({
    ...line,
    ...(taxImplied && removeTax?.(lineIdSchema.parse(line.id).setId, line.service, line)),
  }));

  return pageFrom(lines, filter.limit, ({ id }) => id);
}

async function ownerOfLines(
  db: Database,
  batch: BatchRow,
  { charge }: LineQuery,
): Promise<BatchRow> {
  const [corrected] =
    isWorkedOut(batch.input) && charge
      ? await query<{ id: string | null }>(
          db,
          sql`SELECT corrects_id AS id FROM charge WHERE batch_id = ${batch.id} AND id = ${charge}`,
        )
      : [];
  const id = corrected?.id ?? batch.reversesId;

  return id ? requireBatch(db, id) : batch;
}

/** A set's lines are numbered from 1 with no gap, so a page's keys need no looking up. */
const keysAfter = ({ setId, ordinal }: LineId, most: number) => sql`(
  SELECT id AS set_id, generate_series(before + 1, least(before + ${most}, line_count)) AS ordinal
  FROM line_set, LATERAL (SELECT CASE WHEN id = ${setId} THEN ${ordinal} ELSE 0 END AS before) AS start
  ) AS keys`;

const pairs = (list: [number, number][]) =>
  sql`SELECT * FROM unnest(${list.map(([set]) => set)}::int[], ${list.map(([, index]) => index)}::int[])`;

/** A stored list of lines is in order, so no more than a page of each is unpacked. */
const keysIn = ({ sums, lines }: Sources, wanted: Sql, most: number) => sql`(
  SELECT set_id, ordinal FROM line_location,
    LATERAL (SELECT ordinal FROM (SELECT unnest(ordinals) AS ordinal) AS listed
             WHERE ${wanted} LIMIT ${most}) AS first
  WHERE (set_id, sum_index) IN (${pairs(sums)})
  UNION ${pairs(lines)}) AS keys`;

async function sourcesOf(
  db: Database,
  batch: BatchRow,
  { charge, service }: LineQuery,
  setIds: number[],
): Promise<Sources | null> {
  if (service !== undefined) {
    const sums = await query<{ pair: [number, number] }>(
      db,
      sql`SELECT ARRAY[set_id, sum_index] AS pair FROM line_sum
          WHERE set_id = ANY(${setIds}) AND service = ${service}`,
    );
    // Its charges also have the lines that spell it another way.
    const charges = await query<{ sources: Sources }>(
      db,
      sql`SELECT sources FROM charge WHERE batch_id = ${batch.id} AND service = ${service}`,
    );
    return {
      sums: [...sums.map(({ pair }) => pair), ...charges.flatMap(({ sources }) => sources.sums)],
      lines: charges.flatMap(({ sources }) => sources.lines),
    };
  }
  if (charge === undefined) return null;

  const [row] = await query<{ sources: Sources }>(
    db,
    sql`SELECT sources FROM charge WHERE batch_id = ${batch.id} AND id = ${charge}`,
  );
  return found(row, 'charge in this batch').sources;
}
