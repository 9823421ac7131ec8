import type { Expectation, Obstacle } from '@preprocessor/contracts';
import { query, sql, type Database } from '@preprocessor/database';
import { addMonths } from '@preprocessor/pricing';

const monthNumber = (period: string) => Number(period.slice(0, 4)) * 12 + Number(period.slice(5));

/** The day after which a batch type is late for the period, or null if it is not expected then. */
export function dueOn(expected: Expectation | null, period: string): string | null {
  if (!expected || period < expected.from) return null;
  if ((monthNumber(period) - monthNumber(expected.from)) % expected.everyMonths !== 0) return null;

  return `${addMonths(period, 1)}-${String(expected.dueDay).padStart(2, '0')}`;
}

/** The period's own open batches and missing inputs, and nothing else. */
export async function findObstacles(db: Database, period: string): Promise<Obstacle[]> {
  const open = await query<Obstacle>(
    db,
    sql`SELECT 'open-batch' AS kind, t.code AS "batchType",
               json_build_object('id', b.id, 'number', b.number) AS batch,
               format('Batch %s, %s, is still open.', b.number, t.name) AS message
        FROM batch b JOIN batch_type t ON t.code = b.batch_type
        WHERE b.open AND coalesce(b.moved_to, b.period) = ${period} ORDER BY b.number`,
  );

  const absent = await query<{ code: string; name: string; expected: Expectation | null }>(
    db,
    sql`SELECT code, name, expected FROM batch_type t
        WHERE active
          AND NOT EXISTS (SELECT FROM waiver WHERE batch_type = t.code AND period = ${period})
          AND NOT EXISTS (SELECT FROM batch WHERE batch_type = t.code AND period = ${period}
                            AND live AND reverses_id IS NULL)
        ORDER BY name`,
  );
  const missing = absent
    .filter(({ expected }) => dueOn(expected, period))
    .map(({ code, name }): Obstacle => ({
      kind: 'missing-input',
      batchType: code,
      batch: null,
      message: `${name} is expected and has no batch.`,
    }));

  return [...open, ...missing];
}
