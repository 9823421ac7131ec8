import type { ApprovalStep, Person, Role } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  query,
  read,
  type Read,
  rowsOf,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { beforeTax, decimal, type Decimal, toCents } from '@preprocessor/pricing';

type Valued = Pick<BatchRow, 'turnover' | 'payable' | 'taxRate'>;

/** What a batch is worth, for approval limits. */
export function amountAtStake({ turnover, payable, taxRate }: Valued): Decimal {
  const invoiced = toCents(beforeTax(decimal(payable.total).abs(), taxRate));
  return invoiced.gt(turnover) ? invoiced : decimal(turnover);
}

export const stepsFor = (steps: ApprovalStep[], batch: Valued): ApprovalStep[] =>
  steps.filter(({ above }) => above === null || amountAtStake(batch).gt(above));

/** A supervisor may stand in for a reviewer, unless a later step will need one. */
export function rolesForFirst([step, ...later]: ApprovalStep[]): Role[] {
  if (step?.role === 'supervisor') return ['supervisor'];
  return later.some(({ role }) => role === 'supervisor')
    ? ['reviewer']
    : ['reviewer', 'supervisor'];
}

/** Who has approved the present figures, in the order of the steps. */
export const approversOf = (batchId: string): Read<Person[]> =>
  rowsOf(
    sql`SELECT u.id, u.name FROM approval a JOIN app_user u ON u.id = a.user_id
        WHERE a.batch_id = ${batchId} ORDER BY a.step`,
  );

export const loadApprovers = (db: Database, batchId: string) => read(db, approversOf(batchId));

export async function voidApprovals(tx: Transaction, batchId: string): Promise<void> {
  await query(tx, sql`DELETE FROM approval WHERE batch_id = ${batchId}`);
}
