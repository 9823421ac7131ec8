import { Database, json, query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import type { LineGroup } from './line-groups';

type Day = Pick<
  LineGroup,
  | 'firstDate'
  | 'lastDate'
  | 'lines'
  | 'linesWithoutQuantity'
  | 'linesWithUsage'
  | 'quantity'
  | 'amount'
  | 'tax'
>;

/** Reads some sums' lines again, and gives each sum as one group for each date. */
export async function sumsByDay(
  db: Database,
  sums: LineGroup[],
): Promise<Map<LineGroup, LineGroup[]>> {
  if (sums.length === 0) return new Map();

  const wanted = sums.map(({ setId, sumIndex }, at) => ({
    set_id: setId,
    sum_index: sumIndex,
    at,
  }));
  const days = await query<Day & { at: number }>(
    db,
    sql`SELECT at, date AS "firstDate", date AS "lastDate", count(*)::int AS lines,
               count(*) FILTER (WHERE quantity IS NULL)::int AS "linesWithoutQuantity",
               sum(CASE WHEN s.kind = 'taken-back' THEN -(quantity < 0)::int
                        ELSE (quantity > 0 IS TRUE)::int END)::int AS "linesWithUsage",
               sum(quantity) AS quantity, sum(amount) AS amount, sum(tax) AS tax
        FROM jsonb_to_recordset(${json(wanted)}) AS wanted (set_id int, sum_index int, at int)
        JOIN line_location place USING (set_id, sum_index)
        JOIN line_set s ON s.id = place.set_id,
             unnest(ordinals) AS nth, line_at(place.set_id, nth) l
        WHERE NOT EXISTS (SELECT FROM line_change WHERE set_id = l.set_id AND ordinal = nth)
        GROUP BY at, date ORDER BY date`,
  );
  const bySum = groupBy(days, ({ at }) => at);

  return new Map(
    sums.map((whole, at) => [whole, (bySum.get(at) ?? []).map((day) => ({ ...whole, ...day }))]),
  );
}
