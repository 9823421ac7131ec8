import { type Accounts, DEFAULT_TAX } from '@preprocessor/contracts';
import { type Database, query, ServiceTypeRow, sql } from '@preprocessor/database';
import { loadOrganisation } from '../organisation';

export interface ChartOfAccounts extends Accounts {
  taxName: string;
  byServiceType: Partial<Record<string, { cost: string | null; revenue: string | null }>>;
}

/** A closed period keeps the accounts and tax name that it was closed with, whatever set-up says later. */
export async function accountsFor(db: Database, period: string): Promise<ChartOfAccounts> {
  const [closed] = await query<{ accounts: Omit<ChartOfAccounts, 'taxName'> }>(
    db,
    sql`SELECT accounts FROM closed_period WHERE period = ${period}`,
  );
  const { accounts, taxName } = await loadOrganisation(db);

  // One that was closed before an account existed has nothing posted to it.
  if (closed) return { ...accounts, taxName: DEFAULT_TAX.name, ...closed.accounts };

  const types = await db.find(ServiceTypeRow);

  return {
    ...accounts,
    taxName,
    byServiceType: Object.fromEntries(
      types.map((type) => [type.code, { cost: type.costAccount, revenue: type.revenueAccount }]),
    ),
  };
}
