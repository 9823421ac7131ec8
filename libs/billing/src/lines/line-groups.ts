import type { LineValues } from '@preprocessor/contracts';
import { query, sql, type Database, type LineSetRow } from '@preprocessor/database';
import { decimal } from '@preprocessor/pricing';

/** Lines that are priced alike: one of a set's sums, or one line that a keyer changed. */
export interface LineGroup extends Omit<LineValues, 'date'> {
  setId: number;
  sumIndex: number;
  /** Set where the group is one changed line. */
  ordinal: number | null;
  lines: number;
  linesWithoutQuantity: number;
  firstDate: string | null;
  lastDate: string | null;
  firstRow: number;
  excluded: boolean;
}

interface ChangedLine extends Pick<LineValues, 'date' | 'quantity' | 'amount' | 'tax'> {
  setId: number;
  sumIndex: number;
  ordinal: number;
  row: number;
  action: 'correct' | 'exclude';
  corrected: Partial<LineValues>;
}

/** The batch's sums, with each corrected or excluded line taken out into a group of its own. */
export async function loadLineGroups(
  db: Database,
  batchId: string,
  sets: LineSetRow[],
): Promise<LineGroup[]> {
  const setIds = sets.map(({ id }) => id);
  const sums = await loadSums(db, batchId, setIds);
  const changes = await loadChangedLines(db, setIds);
  if (changes.length === 0) return sums;

  const exclusions = await query<{ identifier: string | null }>(
    db,
    sql`SELECT identifier FROM service_exclusion WHERE batch_id = ${batchId}`,
  );
  const excluded = new Set(exclusions.map(({ identifier }) => identifier));

  const byKey = new Map(sums.map((sum) => [`${sum.setId} ${sum.sumIndex}`, sum]));
  const changed = changes.flatMap((line) => {
    const sum = byKey.get(`${line.setId} ${line.sumIndex}`);
    return sum ? [takeOut(sum, line, excluded)] : [];
  });

  return [...sums.filter(({ lines }) => lines > 0), ...changed];
}

function takeOut(sum: LineGroup, line: ChangedLine, excluded: Set<string | null>): LineGroup {
  const less = (total: string, part: string) => decimal(total).minus(part).toFixed();

  sum.lines -= 1;
  sum.amount = less(sum.amount, line.amount);
  sum.tax = less(sum.tax, line.tax);
  if (line.quantity === null) sum.linesWithoutQuantity -= 1;
  else sum.quantity = less(sum.quantity ?? '0', line.quantity);

  const { service, chargeType, unit, date, quantity, amount, tax } = {
    ...sum,
    ...line,
    ...line.corrected,
  };

  return {
    service,
    chargeType,
    unit,
    quantity,
    amount,
    tax,
    setId: line.setId,
    sumIndex: line.sumIndex,
    ordinal: line.ordinal,
    firstRow: line.row,
    lines: 1,
    linesWithoutQuantity: quantity === null ? 1 : 0,
    firstDate: date,
    lastDate: date,
    excluded: line.action === 'exclude' || excluded.has(service),
  };
}

const loadSums = (db: Database, batchId: string, setIds: number[]) =>
  query<LineGroup>(
    db,
    sql`SELECT set_id AS "setId", sum_index AS "sumIndex", NULL AS ordinal,
               service, charge_type AS "chargeType", unit, quantity, amount, tax,
               line_count AS lines, lines_without_quantity AS "linesWithoutQuantity",
               first_date AS "firstDate", last_date AS "lastDate", first_row AS "firstRow",
               x.identifier IS NOT NULL AS excluded
        FROM line_sum
        LEFT JOIN service_exclusion x ON x.batch_id = ${batchId} AND x.identifier = service
        WHERE set_id = ANY(${setIds})
        ORDER BY set_id, sum_index`,
  );

const loadChangedLines = (db: Database, setIds: number[]) =>
  query<ChangedLine>(
    db,
    sql`SELECT c.set_id AS "setId", sum_index AS "sumIndex", c.ordinal, source_row AS row,
               date, quantity, amount, tax, action, corrected
        FROM line_change c, line_at(c.set_id, c.ordinal)
        WHERE c.set_id = ANY(${setIds})
        ORDER BY c.set_id, c.ordinal`,
  );
