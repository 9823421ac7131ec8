import { BatchRow, Database, query, queryOne, sql, type Transaction } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { hasInput } from '../batch/has-input';
import type { Withheld } from '../charges/withheld';
import { postNoEarlierThan } from '../periods/post-no-earlier';
import { amountText } from '../phrases';
import type { DisputeBalance } from './balances';

/** A credit or concession posts no earlier than its dispute, or than what has settled some of it. */
export async function followDisputes(db: Database, batch: BatchRow): Promise<void> {
  const { period } = await queryOne<{ period: string | null }>(
    db,
    sql`SELECT max(posted_period) AS period
        FROM dispute_settlement own JOIN dispute d ON d.id = own.dispute_id
        JOIN dispute_settlement other ON other.dispute_id = d.id
        JOIN batch ON batch.id IN (d.opened_by, other.batch_id) OR batch.reverses_id = other.batch_id
        WHERE own.batch_id = ${batch.id}`,
  );
  postNoEarlierThan(batch, period);
}

/** A service that was unknown when it was disputed may since have been set up. */
export async function followServices(tx: Transaction, withheld: Withheld[]): Promise<void> {
  for (const { id, kind, serviceId, from } of withheld) {
    if (!from || (from.service?.id ?? null) === serviceId) continue;

    await query(
      tx,
      sql`UPDATE ${kind === 'dispute' ? sql`dispute` : sql`dispute_settlement`}
          SET service = ${from.identifier}, service_id = ${from.service?.id ?? null} WHERE id = ${id}`,
    );
  }
}

/** A batch's credits and concessions that their disputes no longer have room for. */
export async function findOversettled(db: Database, batch: BatchRow): Promise<Finding[]> {
  const rows = await query<
    Pick<DisputeBalance, 'id' | 'number' | 'status' | 'outstanding'> & { amount: string }
  >(
    db,
    sql`SELECT d.id, number, status, outstanding, sum(s.amount) AS amount
        FROM dispute_settlement s JOIN dispute_balance d ON d.id = s.dispute_id
        WHERE s.batch_id = ${batch.id}
        GROUP BY 1, 2, 3, 4 HAVING sum(s.amount) > outstanding`,
  );
  const remedy = hasInput(batch) ? 'Undo the match.' : 'Reject this batch.';

  return rows.map(({ id, number, status, outstanding, amount }) => ({
    severity: 'error',
    code: 'dispute-oversettled',
    key: id,
    message: `This settles ${amountText(amount)} of dispute ${number}, which ${status === 'void' ? 'no longer stands' : `has only ${amountText(outstanding)} outstanding`}. ${remedy}`,
    amount,
  }));
}
