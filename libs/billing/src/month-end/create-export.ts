import type { ExportRequest, LedgerTotals, Person } from '@preprocessor/contracts';
import {
  type Database,
  inTransaction,
  json,
  lock,
  query,
  queryOne,
  sql,
  type Transaction,
  when,
} from '@preprocessor/database';
import { fileNameOf } from '@preprocessor/formats';
import { periodName } from '@preprocessor/pricing';
import { recordEvents } from '../audit/record-event';
import { queueDelivery } from '../dispatches/deliveries';
import { exportedUpTo, UNEXPORTED } from '../exports/export-parts';
import { requireLayout, writeInLayout } from '../exports/write-in-layout';
import { dateIn, loadOrganisation } from '../organisation';
import { amountText, counted, listed } from '../phrases';
import { conflict } from '../refusal';

/** The fields of `LedgerTotals`, over rows of the ledger. */
export const ENTRY_TOTALS = sql`
  count(*)::int AS entries, coalesce(sum(cost), 0.00) AS cost,
  coalesce(sum(revenue), 0.00) AS revenue, coalesce(sum(tax), 0.00) AS tax`;

interface Taken extends LedgerTotals {
  number: number;
  afterEntry: string;
  lastEntry: string;
  periods: string[];
  firstPeriod: string;
  lastPeriod: string;
}

async function findTaken(tx: Transaction, periods?: string[]): Promise<Taken> {
  const taken = await queryOne<Taken>(
    tx,
    sql`SELECT (SELECT count(*)::int + 1 FROM export) AS number, ${ENTRY_TOTALS},
               min(id) - 1 AS "afterEntry", max(id) AS "lastEntry",
               array_agg(DISTINCT period::text ORDER BY period::text) AS periods,
               min(period) AS "firstPeriod", max(period) AS "lastPeriod"
        FROM (${UNEXPORTED}) AS e WHERE ${when(periods, sql`period = ANY(${periods})`)}`,
  );
  if (taken.entries > 0) return taken;

  const within = periods ? ` posted in ${listed(periods.map(periodName))}` : '';
  throw conflict('nothing-to-export', `Every ledger entry${within} has already been exported.`);
}

/** Takes exactly the entries of the periods that no export has, and gives the new export's number. */
export function createExport(
  db: Database,
  actor: Person,
  request: ExportRequest = {},
): Promise<number> {
  return inTransaction(db, async (tx) => {
    // Exports wait only for each other, so writing a large one holds up no posting.
    await lock(tx, 'export');

    const layout = request.layout ? await requireLayout(tx, request.layout) : null;
    const taken = await findTaken(tx, request.periods);
    const { number, entries, revenue, periods, firstPeriod, lastPeriod } = taken;

    const exportDate = dateIn((await loadOrganisation(tx)).timeZone);
    const facts = { exportNumber: String(number), exportDate, firstPeriod, lastPeriod };
    const kept = layout && json({ ...layout, fileName: fileNameOf(layout.definition, facts) });

    await query(
      tx,
      sql`INSERT INTO export (number, after_entry, last_entry, entries, cost, revenue, tax, periods, layout, created_by)
          VALUES (${number}, ${taken.afterEntry}, ${taken.lastEntry}, ${entries}, ${taken.cost},
                  ${revenue}, ${taken.tax}, ${periods}, ${kept}, ${actor.id})`,
    );
    await query(
      tx,
      sql`INSERT INTO export_part (number, period, after_entry, last_entry)
          SELECT number, taken, ${exportedUpTo(sql`taken`)}, last_entry
          FROM export, unnest(periods) AS taken WHERE number = ${number}`,
    );
    if (layout) await writeInLayout(tx, layout, facts);

    const summary = `Made export ${number}: ${counted(entries, 'entry', 'entries')} of ${listed(periods.map(periodName))}, with revenue of ${amountText(revenue)}`;
    await recordEvents(tx, actor, [
      {
        subjectKind: 'export',
        subjectId: String(number),
        revision: null,
        action: 'exported',
        summary,
      },
    ]);
    await queueDelivery(tx, number);
    return number;
  });
}
