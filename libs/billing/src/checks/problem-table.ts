import type { Problem } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Columns,
  copyInto,
  type Database,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { compareText, decimal } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { contentId } from '../content-id';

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

/** Applies the batch's overrides, and puts errors first and then the most money at stake. */
export async function problemsFrom(
  db: Database,
  batch: BatchRow,
  findings: Finding[],
): Promise<Problem[]> {
  const overrides = await loadOverrides(db, batch.id);

  const ranked = findings.map(({ key, ...finding }) => {
    const id = contentId([finding.code, key]);
    const override = (finding.overridable && overrides.get(id)) || null;
    const severity = override ? 'warning' : finding.severity;

    const problem: Problem = { id, ...UNPLACED, ...finding, severity, override };
    return { problem, stake: decimal(problem.amount ?? '0').abs() };
  });

  return ranked
    .sort((a, b) => compareText(a.problem.severity, b.problem.severity) || b.stake.cmp(a.stake))
    .map(({ problem }) => problem);
}

export async function storeProblems(
  tx: Transaction,
  batch: BatchRow,
  problems: Problem[],
): Promise<void> {
  batch.errors = problems.filter(({ severity }) => severity === 'error').length;
  batch.warnings = problems.length - batch.errors;

  await query(tx, sql`DELETE FROM problem WHERE batch_id = ${batch.id}`);
  if (problems.length === 0) return;

  await copyInto(tx, 'problem', { batch_id: () => batch.id, ...COLUMNS }, problems.entries());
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
