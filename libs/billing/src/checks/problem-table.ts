import type { Problem } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Columns,
  copyInto,
  type Database,
  query,
  sql,
  Sql,
  type Transaction,
} from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { contentId } from '../content-id';

const STAKE_DIGITS = 24;

/** Errors come first, and then the most money at stake. */
function sortKeyOf({ severity, amount }: Problem): string {
  const cents = BigInt(money(amount ?? '0').replace(/\D/g, ''));
  const rank = cents < 10n ** BigInt(STAKE_DIGITS) ? 10n ** BigInt(STAKE_DIGITS) - 1n - cents : 0n;

  return `${severity.charAt(0)}${rank.toString().padStart(STAKE_DIGITS, '0')}`;
}

const COLUMNS: Columns<[number, Problem]> = {
  position: ([position]) => position,
  id: ([, { id }]) => id,
  severity: ([, { severity }]) => severity,
  code: ([, { code }]) => code,
  other_batch_id: ([, { otherBatch }]) => otherBatch?.id ?? null,
  content: ([, problem]) => JSON.stringify(problem),
};

const UNPLACED = {
  count: null,
  amount: null,
  service: null,
  serviceId: null,
  field: null,
  file: null,
  row: null,
  column: null,
  otherBatch: null,
  overridable: false,
};

/** Applies the batch's overrides. */
export async function problemsFrom(
  db: Database,
  batch: BatchRow,
  findings: Finding[],
): Promise<Problem[]> {
  const overrides = findings.some(({ overridable }) => overridable)
    ? await loadOverrides(db, batch.id)
    : null;

  return findings.map(({ key, ...finding }) => {
    const id = contentId([finding.code, key]);
    const override = (finding.overridable && overrides?.get(id)) || null;

    return {
      id,
      ...UNPLACED,
      ...finding,
      severity: override ? 'warning' : finding.severity,
      override,
    };
  });
}

export function countsOf(problems: Problem[]): { errors: number; warnings: number } {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: problems.length - errors };
}

/** Section 0 holds the problems of the batch as a whole. */
export async function addProblems(
  tx: Transaction,
  batch: BatchRow,
  section: number,
  problems: Problem[],
): Promise<void> {
  if (problems.length === 0) return;

  // Ties go the same way however the batch is cut up: its own problems first, and then by service.
  const tieOf = (position: number, { service, code, id }: Problem) =>
    section === 0
      ? `0${String(position).padStart(10, '0')}`
      : `1${service ?? ''}\u0001${code} ${id}`;
  const place: Columns<[number, Problem]> = {
    batch_id: () => batch.id,
    section: () => section,
    sort_key: ([position, problem]) => sortKeyOf(problem) + tieOf(position, problem),
  };
  await copyInto(tx, 'problem', { ...place, ...COLUMNS }, problems.entries());
}

/** `sections` is a condition on the column `section`. */
export async function removeProblems(
  tx: Transaction,
  batch: BatchRow,
  sections: Sql,
): Promise<void> {
  await query(tx, sql`DELETE FROM problem WHERE batch_id = ${batch.id} AND (${sections})`);
}

async function loadOverrides(db: Database, batchId: string) {
  const rows = await query<NonNullable<Problem['override']> & { id: string }>(
    db,
    sql`SELECT o.problem_id AS id, o.reason, json_build_object('id', u.id, 'name', u.name) AS by
        FROM problem_override o JOIN app_user u ON u.id = o.user_id
        WHERE o.batch_id = ${batchId}`,
  );
  return new Map(rows.map(({ id, ...override }) => [id, override]));
}
