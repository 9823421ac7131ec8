import type { BatchLink, Expectation, Obstacle } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  mapRead,
  read,
  type Read,
  rowsOf,
  sql,
  together,
} from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';
import { isInput } from './is-input';
import { mayPostIn, PERIODS } from './periods';
import { IS_STANDING_ACCRUAL } from './standing-accrual';

const monthNumber = (period: string) => Number(period.slice(0, 4)) * 12 + Number(period.slice(5));

/** The day after which a batch type is late for the period, or null if it is not expected then. */
export function dueOn(expected: Expectation | null, period: string): string | null {
  if (!expected || period < expected.from) return null;
  if ((monthNumber(period) - monthNumber(expected.from)) % expected.everyMonths !== 0) return null;

  return `${addMonths(period, 1)}-${String(expected.dueDay).padStart(2, '0')}`;
}

/** The open batches that would post in the period, and its missing inputs. */
export const obstaclesTo = (period: string): Read<Obstacle[]> =>
  mapRead(
    together({ open: openBatchesOf(period), missing: missingInputsOf(period) }),
    ({ open, missing }) => [...open, ...missing],
  );

export const findObstacles = (db: Database, period: string) => read(db, obstaclesTo(period));

function openBatchesOf(period: string): Read<Obstacle[]> {
  const open = rowsOf<
    BatchLink & Pick<BatchRow, 'batchType' | 'period' | 'movedTo'> & { name: string }
  >(
    sql`SELECT id, number, batch_type AS "batchType", t.name, period, moved_to AS "movedTo"
        FROM batch JOIN batch_type t ON t.code = batch_type
        WHERE ${mayPostIn(period)} ORDER BY number`,
  );

  return mapRead(together({ periods: PERIODS, open }), ({ periods, open }) =>
    open
      .filter((batch) => periods.postingPeriodOf(batch) === period)
      .map(({ id, number, batchType, name }): Obstacle => ({
        kind: 'open-batch',
        batchType,
        batch: { id, number },
        message: `Batch ${number}, ${name}, is still open.`,
      })),
  );
}

function missingInputsOf(period: string): Read<Obstacle[]> {
  const absent = rowsOf<{ code: string; name: string; expected: Expectation | null }>(
    sql`SELECT code, name, expected FROM batch_type t
        WHERE active
          AND NOT EXISTS (SELECT FROM waiver WHERE batch_type = t.code AND period = ${period})
          AND NOT EXISTS (SELECT FROM batch WHERE batch_type = t.code AND period = ${period}
                            AND live AND reverses_id IS NULL AND (${isInput()} OR ${IS_STANDING_ACCRUAL}))
        ORDER BY name`,
  );

  return mapRead(absent, (types) =>
    types
      .filter(({ expected }) => dueOn(expected, period))
      .map(({ code, name }): Obstacle => ({
        kind: 'missing-input',
        batchType: code,
        batch: null,
        message: `${name} is expected and has no batch.`,
      })),
  );
}
