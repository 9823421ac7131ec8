import {
  type BatchRow,
  type Database,
  query,
  queryOne,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';

/** Which periods are closed, as the database function `is_closed` has it. */
export interface Periods {
  isClosed(period: string): boolean;
  /** A batch for a closed period posts in the first open one after it (billing rule 15). */
  postingPeriodOf(batch: Pick<BatchRow, 'period' | 'movedTo'>): string;
}

export async function loadPeriods(db: Database): Promise<Periods> {
  const { closed, open } = await queryOne<{ closed: string | null; open: string[] }>(
    db,
    sql`SELECT (SELECT max(period) FROM closed_period) AS closed,
               ARRAY(SELECT period::text FROM open_period ORDER BY 1) AS open`,
  );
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

/** The open periods before one that have postings, an accrual's reversal, or an open batch that would post in them. */
export async function loadUsedPeriodsBefore(db: Database, before: string): Promise<string[]> {
  const periods = await loadPeriods(db);
  const batches = await query<Pick<BatchRow, 'period' | 'movedTo' | 'postedPeriod'>>(
    db,
    sql`SELECT DISTINCT period, moved_to AS "movedTo", posted_period AS "postedPeriod"
        FROM batch WHERE period < ${before} AND (open OR posted_period IS NOT NULL)
        UNION SELECT reverses_in, NULL, reverses_in FROM accrual`,
  );
  const used = batches.map((batch) => batch.postedPeriod ?? periods.postingPeriodOf(batch));

  return [...new Set(used)].filter((period) => period < before && !periods.isClosed(period)).sort();
}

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
