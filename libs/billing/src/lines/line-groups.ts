import type { LineValues } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  type IncludedTax,
  type LineSetRow,
  query,
  readAfresh,
  rowsOf,
  sql,
  together,
  when,
} from '@preprocessor/database';
import { isUsage } from '@preprocessor/formats/sums';
import { decimal } from '@preprocessor/pricing';
import { TAX_IS_IMPLIED, taxRemover } from './included-tax';
import { linesOfKeyed } from './keyed-lines';
import type { MadeLine } from './line-sets';

/** Lines that are priced alike: one of a set's sums, or one line that was keyed or changed. */
export interface LineGroup extends Omit<LineValues, 'date'> {
  setId: number;
  /** The month that the lines are for. */
  forPeriod: string;
  /** Set where that month has an exchange rate of its own. */
  exchangeRate: string | null;
  sumIndex: number;
  /** Set where the group is one line. */
  ordinal: number | null;
  lines: number;
  linesWithoutQuantity: number;
  /** Those whose quantity is above zero. Null on a sum that release 0.1.0 stored. */
  linesWithUsage: number | null;
  firstDate: string | null;
  lastDate: string | null;
  firstRow: number;
  description: string | null;
  /** Whether the lines state no tax, so that any in their amount has yet to be worked out. */
  taxImplied: boolean;
  /** Set on a line that a keyer corrected or excluded. */
  change?: Pick<ChangedLine, 'action' | 'corrected' | 'reason' | 'by'>;
  excluded: boolean;
}

export interface ChangedLine extends Pick<
  LineValues,
  'service' | 'date' | 'quantity' | 'amount' | 'tax'
> {
  setId: number;
  sumIndex: number;
  ordinal: number;
  row: number;
  description: string | null;
  action: 'correct' | 'exclude';
  corrected: Partial<LineValues>;
  reason: string; /** The keyer's name. */
  by: string;
}

/** The lines that a keyer has corrected or excluded. */
export const loadChangedLines = (db: Database, sets: LineSetRow[]) =>
  query<ChangedLine>(
    db,
    sql`SELECT c.set_id AS "setId", sum_index AS "sumIndex", c.ordinal, source_row AS row, l.date,
               l.description, l.quantity, l.amount, l.tax, action, corrected, reason,
               (SELECT name FROM app_user WHERE id = user_id) AS by,
               (SELECT service FROM line_sum WHERE set_id = c.set_id AND sum_index = l.sum_index)
        FROM line_change c, line_at(c.set_id, c.ordinal) l
        WHERE c.set_id = ANY(${idsOfSummed(sets)}) ORDER BY c.set_id, c.ordinal`,
  );

const idsOfSummed = (sets: LineSetRow[]) =>
  sets.filter(({ kind }) => kind !== 'keyed').map(({ id }) => id);

/** How a line names its service. Empty where it names none. */
export const spellingOf = ({ service }: { service?: string | null }): string => service ?? '';

interface Wanted {
  /** Only the lines that spell their service in one of these ways, after any correction. */
  spellings?: string[];
  /** One sum for each set, which is enough for the batch's cost and control total. */
  lumped?: boolean;
  changes?: ChangedLine[];
}

/**
 * The batch's sums, with each keyed, corrected or excluded line in a group of its own. A corrected
 * amount or tax is not yet applied, since it goes over whatever tax comes out of the line.
 */
export async function loadLineGroups(
  db: Database,
  batch: BatchRow,
  sets: LineSetRow[],
  { spellings, lumped = false, changes }: Wanted = {},
): Promise<LineGroup[]> {
  const wanted = spellings && new Set(spellings);
  const isWanted = (line: { service?: string | null }) => wanted?.has(spellingOf(line)) ?? true;

  const changedLines = (changes ?? (await loadChangedLines(db, sets))).filter(
    (line) => isWanted(line) || isWanted({ ...line, ...line.corrected }),
  );
  // A line that was moved to one of these services still takes its other values from its old sum.
  const ofSums = spellings && [...new Set([...spellings, ...changedLines.map(spellingOf)])];
  const { sums, exclusions } = await readAfresh(
    db,
    together({
      sums: (lumped ? lumpsIn : sumsIn)(batch, idsOfSummed(sets), ofSums),
      exclusions: rowsOf<{ identifier: string | null }>(
        sql`SELECT identifier FROM service_exclusion
            WHERE batch_id = ${batch.id} AND ${when(spellings, sql`identifier = ANY(${spellings})`)}`,
      ),
    }),
  );

  const byKey = new Map(
    changedLines.length > 0 ? sums.map((sum) => [`${sum.setId} ${sum.sumIndex}`, sum]) : [],
  );
  const changed = changedLines.flatMap((line) => {
    const sum = byKey.get(`${line.setId} ${lumped ? 0 : line.sumIndex}`);
    return sum ? [takeOut(sum, line)] : [];
  });

  const keyed = sets.flatMap((set) => keyedGroups(batch, set));
  const groups = [...sums.filter(({ lines }) => lines > 0), ...keyed, ...changed].filter(isWanted);

  const excluded = new Set(exclusions.map(({ identifier }) => identifier));
  for (const group of groups) group.excluded ||= excluded.has(group.service);

  return groups;
}

const oneLine = ({
  row,
  date,
  dateTo,
  quantity,
}: Pick<MadeLine, 'row' | 'date' | 'dateTo' | 'quantity'>) => ({
  firstRow: row,
  lines: 1,
  linesWithoutQuantity: quantity === null ? 1 : 0,
  linesWithUsage: Number(isUsage(quantity)),
  firstDate: date,
  lastDate: dateTo ?? date,
});

const keyedGroups = ({ period }: BatchRow, set: LineSetRow): LineGroup[] =>
  linesOfKeyed(set).map((line, at) => ({
    ...line,
    ...oneLine(line),
    setId: set.id,
    forPeriod: period,
    exchangeRate: null,
    sumIndex: 0,
    ordinal: line.row,
    taxImplied: line.taxImplied ?? false,
    excluded: set.keyedLines?.[at]?.keptFromCustomer ?? false,
  }));

function takeOut(sum: LineGroup, line: ChangedLine): LineGroup {
  const less = (total: string, part: string) => decimal(total).minus(part).toFixed();

  sum.lines -= 1;
  sum.amount = less(sum.amount, line.amount);
  sum.tax = less(sum.tax, line.tax);
  if (sum.linesWithUsage && isUsage(line.quantity)) sum.linesWithUsage -= 1;
  if (line.quantity === null) sum.linesWithoutQuantity -= 1;
  else sum.quantity = less(sum.quantity ?? '0', line.quantity);

  const { action, corrected, reason, by } = line;
  const values = { ...sum, ...line, ...corrected, amount: line.amount, tax: line.tax };

  return {
    ...values,
    ...oneLine(values),
    change: { action, corrected, reason, by },
    excluded: action === 'exclude',
  };
}

/** Such lines name files and rows, which mean nothing on a customer's statement. */
export const TAKEN_BACK = 'Less what was replaced or repeated';

/** `OFFSET 0` keeps the planner to the index, where a wrong guess would read every sum for each section. */
const rowsOfSums = (setIds: number[], spellings?: string[]) =>
  spellings
    ? sql`(SELECT found.* FROM unnest(${setIds}::int[]) AS wanted (id),
             LATERAL ((SELECT * FROM line_sum WHERE set_id = wanted.id AND service = ANY(${spellings}) OFFSET 0)
                      UNION ALL
                      SELECT * FROM line_sum
                      WHERE set_id = wanted.id AND service IS NULL AND ${spellings.includes('')}) AS found)`
    : sql`(SELECT * FROM line_sum WHERE set_id = ANY(${setIds}))`;

const sumsIn = ({ period }: BatchRow, setIds: number[], spellings?: string[]) =>
  rowsOf<LineGroup>(
    sql`SELECT set_id AS "setId", sum_index AS "sumIndex", NULL AS ordinal, service,
               coalesce(s.for_period, ${period}) AS "forPeriod", charge_type AS "chargeType",
               CASE s.kind WHEN 'taken-back' THEN ${TAKEN_BACK} ELSE description END AS description,
               unit, quantity::text, amount::text, tax::text, ${TAX_IS_IMPLIED} AS "taxImplied", g.line_count AS lines, lines_without_quantity AS "linesWithoutQuantity",
               lines_with_usage AS "linesWithUsage",
               first_date AS "firstDate", last_date AS "lastDate", first_row AS "firstRow",
               s.exchange_rate::text AS "exchangeRate", false AS excluded
        FROM ${rowsOfSums(setIds, spellings)} g JOIN line_set s ON s.id = set_id
        ORDER BY set_id, sum_index`,
  );

const lumpsIn = ({ period }: BatchRow, setIds: number[]) =>
  rowsOf<LineGroup>(
    sql`SELECT set_id AS "setId", 0 AS "sumIndex", NULL AS ordinal, NULL AS service,
               ${period}::text AS "forPeriod", '' AS "chargeType", NULL AS description, NULL AS unit,
               NULL AS quantity, sum(amount)::text AS amount, sum(tax)::text AS tax,
               bool_and(${TAX_IS_IMPLIED}) AS "taxImplied", sum(g.line_count)::int AS lines,
               sum(g.line_count)::int AS "linesWithoutQuantity",
               0 AS "linesWithUsage", min(first_date) AS "firstDate",
               max(last_date) AS "lastDate", min(first_row) AS "firstRow",
               NULL AS "exchangeRate", false AS excluded
        FROM line_sum g JOIN line_set s ON s.id = set_id
        WHERE set_id = ANY(${setIds}) GROUP BY set_id ORDER BY set_id`,
  );

/** Takes out the tax that lines do not state, and then applies a keyer's corrections to the result. */
export function settleAmounts(
  groups: LineGroup[],
  includedTax: IncludedTax | null,
  sets: LineSetRow[],
): void {
  const removeTax = includedTax && taxRemover(includedTax, sets);

  for (const group of groups) {
    if (removeTax && group.taxImplied)
      Object.assign(group, removeTax(group.setId, group.service, group));

    group.amount = group.change?.corrected.amount ?? group.amount;
    group.tax = group.change?.corrected.tax ?? group.tax;
  }
}
