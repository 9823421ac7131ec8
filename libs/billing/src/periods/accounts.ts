import type { Accounts } from '@preprocessor/contracts';
import { type Database, query, ServiceTypeRow, sql } from '@preprocessor/database';
import { loadOrganisation } from '../organisation';

export interface ChartOfAccounts extends Accounts {
  byServiceType: Partial<Record<string, { cost: string | null; revenue: string | null }>>;
}

/** A closed period keeps the accounts that it was closed with, whatever set-up says later. */
export async function accountsFor(db: Database, period: string): Promise<ChartOfAccounts> {
  const [closed] = await query<{ accounts: ChartOfAccounts }>(
    db,
    sql`SELECT accounts FROM closed_period WHERE period = ${period}`,
  );
  if (closed) return closed.accounts;

  const { accounts } = await loadOrganisation(db);
  const types = await db.find(ServiceTypeRow);

  return {
    ...accounts,
    byServiceType: Object.fromEntries(
      types.map((type) => [type.code, { cost: type.costAccount, revenue: type.revenueAccount }]),
    ),
  };
}
