import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { loadPeriods } from '../periods/periods';
import { conflict } from '../refusal';

/** An accrual is reversed by hand only where that takes it out of its own period. */
export async function requireReversible(db: Database, accrual: BatchRow): Promise<void> {
  const { id, number, period, postedPeriod } = accrual;
  const periods = await loadPeriods(db);
  const soonest = periods.postingPeriodOf({ period, movedTo: postedPeriod });

  const [due] = await query<{ reversesIn: string }>(
    db,
    sql`SELECT reverses_in AS "reversesIn" FROM accrual
        WHERE batch_id = ${id} AND (reverses_in <= ${soonest} OR is_closed(reverses_in))`,
  );
  if (!due) return;

  throw conflict(
    'already-reversed',
    `Batch ${number} is an accrual, and already reverses in ${periodName(due.reversesIn)}.`,
  );
}
