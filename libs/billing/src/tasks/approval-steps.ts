import type { ApprovalStep, Person, Role, Totals } from '@preprocessor/contracts';
import { query, sql, type Database } from '@preprocessor/database';
import { decimal, type Decimal } from '@preprocessor/pricing';

/** What a batch is worth, for approval limits. A credit counts by its absolute value. */
export function amountAtStake(totals: Totals): Decimal {
  const [cost, revenue] = [decimal(totals.cost).abs(), decimal(totals.revenue).abs()];
  return cost.gt(revenue) ? cost : revenue;
}

export const stepsFor = (steps: ApprovalStep[], totals: Totals): ApprovalStep[] =>
  steps.filter(({ above }) => above === null || amountAtStake(totals).gt(above));

/** A supervisor may stand in for a reviewer, unless a later step will need one. */
export function rolesForFirst([step, ...later]: ApprovalStep[]): Role[] {
  if (step?.role === 'supervisor') return ['supervisor'];
  return later.some(({ role }) => role === 'supervisor')
    ? ['reviewer']
    : ['reviewer', 'supervisor'];
}

/** Who has approved the present figures, in the order of the steps. */
export const loadApprovers = (db: Database, batchId: string): Promise<Person[]> =>
  query<Person>(
    db,
    sql`SELECT u.id, u.name FROM approval a JOIN app_user u ON u.id = a.user_id
        WHERE a.batch_id = ${batchId} ORDER BY a.step`,
  );

export async function voidApprovals(tx: Database, batchId: string): Promise<void> {
  await query(tx, sql`DELETE FROM approval WHERE batch_id = ${batchId}`);
}
