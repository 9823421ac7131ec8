import { Database, query, read, sql } from '@preprocessor/database';
import { lastDay, periodName, ZERO } from '@preprocessor/pricing';
import type { ChartOfAccounts } from '../periods/accounts';
import { accrualMovementsIn, accrualPostings } from '../reports/accrued';
import { type Document, isSomething, reopeningsBefore, shortNumberOf } from './document';

/** A journal for each accrual that is made in the period, and each that reverses in it. */
export async function accrualJournals(
  db: Database,
  period: string,
  accounts: ChartOfAccounts,
): Promise<Document[]> {
  const movements = await read(db, accrualMovementsIn(period));
  const rows = await query<{ id: string; made: number; reversed: number }>(
    db,
    sql`SELECT id, ${reopeningsBefore(period, sql`batch.id`)} AS made,
               ${reopeningsBefore(period, sql`batch.id`, ['finalised', 'accrual-reversed'])} AS reversed
        FROM batch WHERE id = ANY(${movements.map(({ id }) => id)})`,
  );
  const reopenings = new Map(rows.map((row) => [row.id, row]));
  const date = lastDay(period);

  return movements.map((movement) => {
    const { id, number, name, isReversal } = movement;

    return {
      number: `BATCH-${number}${isReversal ? '/R' : ''}`,
      shortNumber: shortNumberOf(isReversal ? 'R' : 'B', number),
      party: null,
      date,
      dueDate: date,
      memo: `Batch ${number}: ${isReversal ? 'accrual reversed' : 'accrual'}, ${name}, ${periodName(movement.period)}`,
      reopenings: reopenings.get(id)?.[isReversal ? 'reversed' : 'made'] ?? 0,
      lines: accrualPostings(movement, accounts)
        .map(([, account, description, amount]) => ({
          account,
          description,
          costCentre: null,
          amount,
          tax: ZERO,
          taxCode: null,
        }))
        .filter(isSomething),
    };
  });
}
