import type { LedgerTotals, Person } from '@preprocessor/contracts';
import { type Database, inTransaction, query, queryOne, sql } from '@preprocessor/database';
import { recordEvents } from '../audit/record-event';
import { lockLedger } from '../batch/locks';
import { amountText, counted } from '../phrases';
import { conflict } from '../refusal';

const LAST_EXPORTED = sql`(SELECT coalesce(max(last_entry), 0) FROM export)`;

/** The fields of `LedgerTotals`, over rows of the ledger. */
export const ENTRY_TOTALS = sql`
  count(*)::int AS entries, coalesce(sum(cost), 0.00) AS cost,
  coalesce(sum(revenue), 0.00) AS revenue, coalesce(sum(tax), 0.00) AS tax`;

export const totalUnexported = (db: Database): Promise<LedgerTotals> =>
  queryOne(db, sql`SELECT ${ENTRY_TOTALS} FROM ledger_entry WHERE id > ${LAST_EXPORTED}`);

/** Takes exactly the entries that no export has, and gives the new export's number. */
export function createExport(db: Database, actor: Person): Promise<number> {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const [made] = await query<LedgerTotals & { number: number }>(
      tx,
      sql`INSERT INTO export (number, after_entry, last_entry, entries, cost, revenue, tax, periods, created_by)
          SELECT (SELECT count(*) + 1 FROM export), ${LAST_EXPORTED}, max(id), ${ENTRY_TOTALS},
                 array_agg(DISTINCT period::text ORDER BY period::text), ${actor.id}
          FROM ledger_entry WHERE id > ${LAST_EXPORTED} HAVING count(*) > 0
          RETURNING number, entries, cost, revenue, tax`,
    );
    if (!made) throw conflict('nothing-to-export', 'Every ledger entry has already been exported.');

    const { number, entries, revenue } = made;
    const summary = `Made export ${number}: ${counted(entries, 'entry', 'entries')}, with revenue of ${amountText(revenue)}`;
    await recordEvents(tx, actor, [
      {
        subjectKind: 'export',
        subjectId: String(number),
        revision: null,
        action: 'exported',
        summary,
      },
    ]);
    return number;
  });
}
