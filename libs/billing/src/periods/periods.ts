import {
  type BatchRow,
  type Database,
  mapRead,
  onlyOf,
  query,
  read,
  type Read,
  rowsOf,
  sql,
  type Sql,
  together,
  type Transaction,
} from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';

/** Which periods are closed, as the database function `is_closed` has it. */
export interface Periods {
  isClosed(period: string): boolean;
  /** A batch for a closed period posts in the first open one after it (billing rule 15). */
  postingPeriodOf(batch: Pick<BatchRow, 'period' | 'movedTo'>): string;
}

interface Closes {
  closed: string | null;
  open: string[];
}

export const PERIODS: Read<Periods> = mapRead(
  onlyOf(
    rowsOf<Closes>(
      sql`SELECT (SELECT max(period) FROM closed_period) AS closed,
               ARRAY(SELECT period::text FROM open_period ORDER BY 1) AS open`,
    ),
  ),
  periodsFrom,
);

export const loadPeriods = (db: Database): Promise<Periods> => read(db, PERIODS);

function periodsFrom({ closed, open }: Closes): Periods {
  const last = [closed ?? '', ...open].sort().at(-1) ?? '';
  const isClosed = (period: string) => period <= last && !open.includes(period);

  return {
    isClosed,
    postingPeriodOf({ period, movedTo }) {
      const own = movedTo ?? period;
      return isClosed(own) ? (open.find((each) => each > own) ?? addMonths(last, 1)) : own;
    },
  };
}

/** Holds of every open row `batch` that would post in the period, and of few others. */
export const mayPostIn = (period: string): Sql => sql`(
  batch.open AND batch.period <= ${period}
  AND (coalesce(batch.moved_to, batch.period) = ${period}
       OR batch.period <= (SELECT max(period) FROM (
            SELECT period FROM closed_period UNION ALL SELECT period FROM open_period) AS marked)))`;

/** The open periods before one that have postings, an accrual's reversal, or an open batch that would post in them. */
export function usedPeriodsBefore(before: string): Read<string[]> {
  // The recursion steps through the index from one period to the next, and reads no other batch.
  const posted = rowsOf<{ period: string }>(
    sql`WITH RECURSIVE posted (period) AS (
          SELECT min(posted_period) FROM batch
          UNION ALL
          SELECT (SELECT min(posted_period) FROM batch WHERE posted_period > posted.period)
          FROM posted WHERE period < ${before})
        SELECT period FROM posted WHERE period IS NOT NULL UNION SELECT reverses_in FROM accrual`,
  );
  const open = rowsOf<Pick<BatchRow, 'period' | 'movedTo'>>(
    sql`SELECT DISTINCT period, moved_to AS "movedTo" FROM batch WHERE open AND period < ${before}`,
  );

  return mapRead(together({ periods: PERIODS, posted, open }), ({ periods, posted, open }) => {
    const used = [
      ...posted.map(({ period }) => period),
      ...open.map((batch) => periods.postingPeriodOf(batch)),
    ];
    return [...new Set(used)]
      .filter((period) => period < before && !periods.isClosed(period))
      .sort();
  });
}

export const loadUsedPeriodsBefore = (db: Database, before: string) =>
  read(db, usedPeriodsBefore(before));

/** Closes any period that was left open only for batches which will no longer post in it. */
export async function closeEmptiedPeriods(tx: Transaction): Promise<void> {
  const [last] = await query<{ period: string }>(
    tx,
    sql`SELECT period FROM open_period WHERE NOT reopened ORDER BY period DESC LIMIT 1`,
  );
  if (!last) return;

  const used = await loadUsedPeriodsBefore(tx, addMonths(last.period, 1));
  await query(tx, sql`DELETE FROM open_period WHERE NOT reopened AND period <> ALL(${used})`);
}
