import {
  type BatchRow,
  type Database,
  type LineSetRow,
  query,
  queryOne,
  sql,
  type Sql,
} from '@preprocessor/database';
import { columnOf, EXAMPLES, excessProblem, LIMITS, type Varied } from '@preprocessor/formats';
import type { Finding } from '../batch/finding';
import { counted } from '../phrases';
import { unknownServicesIn } from '../terms/batch-spellings';

/** Beyond this many, unknown services are one problem. */
export const UNKNOWN_SERVICES_LISTED = 1000;
const UNKNOWN_SERVICES_NAMED = 5;

const COLUMNS: [Varied, Sql][] = [
  ['chargeType', sql`charge_type`],
  ['unit', sql`unit`],
  ['service', sql`service`],
  ['charge', sql`service, charge_type, unit`],
];

/**
 * The one problem, if there is one, that keeps a batch from being priced at all. Postgres does the
 * counting, so that nothing is built here for each of a million wrongly mapped values.
 */
export async function screenLines(
  db: Database,
  batch: BatchRow,
  sets: LineSetRow[],
): Promise<Finding | null> {
  const files = sets.filter(({ kind, lineCount }) => kind === 'file' && lineCount > 0);
  const lines = files.reduce((count, { lineCount }) => count + lineCount, 0);
  if (batch.status === 'finalised') return null;
  if (lines <= Math.min(...Object.values(LIMITS.variety))) return null;

  const { sums } = await queryOne<{ sums: number }>(
    db,
    sql`SELECT count(*)::int AS sums FROM line_sum WHERE set_id = ANY(${idsOf(files)})`,
  );
  return (
    (await excessIn(db, files, sums)) ??
    (sums > UNKNOWN_SERVICES_LISTED ? unknownFlood(db, batch, files) : null)
  );
}

const idsOf = (sets: LineSetRow[]) => sets.map(({ id }) => id);

async function excessIn(db: Database, files: LineSetRow[], sums: number): Promise<Finding | null> {
  const ofFiles = sql`FROM line_sum WHERE set_id = ANY(${idsOf(files)})`;

  for (const [of, columns] of COLUMNS) {
    if (sums <= LIMITS.variety[of]) continue;

    const given = of === 'charge' ? sql`TRUE` : sql`${columns} IS NOT NULL`;
    const beyond = await query(
      db,
      sql`SELECT DISTINCT ${columns} ${ofFiles} AND ${given} OFFSET ${LIMITS.variety[of]} LIMIT ${EXAMPLES}`,
    );
    if (beyond.length === 0) continue;

    const examples = beyond.map((row: Record<string, string>) => Object.values(row).join(' '));
    const { formatDefinition = null } = files.at(-1) ?? {};
    const problem = excessProblem("This batch's files have", { of, examples }, formatDefinition);
    return { ...problem, column: problem.column ?? null };
  }
  return null;
}

async function unknownFlood(
  db: Database,
  batch: BatchRow,
  files: LineSetRow[],
): Promise<Finding | null> {
  const unknown = await unknownServicesIn(db, batch);
  const total = unknown.length;
  if (total <= UNKNOWN_SERVICES_LISTED) return null;

  const column = columnOf(files.at(-1)?.formatDefinition ?? null, 'service');
  const names = unknown.slice(0, UNKNOWN_SERVICES_NAMED).join(', ');
  const check =
    column &&
    `Check that column "${column}" holds the service, and not something like a call's id. `;

  return {
    severity: 'error',
    code: 'unknown-service',
    column: column ?? null,
    message:
      `${counted(total, 'service')} are not set up, such as ${names}. ${check ?? ''}` +
      'If they are real, set them all up at once or import a sheet of services. ' +
      'Nothing is priced until then.',
  };
}
