import type { Journal, JournalLine } from '@preprocessor/contracts';
import {
  type Database,
  inSnapshot,
  query,
  queryOne,
  read,
  sql,
  type Sql,
} from '@preprocessor/database';
import { fieldColumns, type Sheet } from '@preprocessor/formats';
import { decimal, lastDay, money, periodName, sum, ZERO } from '@preprocessor/pricing';
import { accountsFor } from '../periods/accounts';
import { postedName } from '../periods/posted-names';
import { accrualMovementsIn, accrualPostings } from './accrued';
import type { Posting } from './posting';

interface Measured {
  name: string;
  cost: string;
  revenue: string;
  tax: string;
}

/** The period's postings by account. Each supplier's payable is the total of its invoices. */
export function journalOf(db: Database, period: string): Promise<Journal> {
  return inSnapshot(db, async (tx) => {
    const accounts = await accountsFor(tx, period);
    const types = await totalsBy(tx, period, 'service_type', sql`service_type`);
    const customers = await totalsBy(tx, period, 'customer', sql`customer`);
    const suppliers = await bySupplier(tx, period);
    const batches = await ofBatches(tx, period);
    const accruals = await read(tx, accrualMovementsIn(period));

    const debit = (amount: string) => decimal(amount);
    const credit = (amount: string) => decimal(amount).neg();

    const postings: Posting[] = [
      ...types.map((it): Posting => [
        'cost',
        accounts.byServiceType[it.code]?.cost ?? accounts.cost,
        `Cost: ${it.name}`,
        debit(it.cost),
      ]),
      [
        'unrecovered',
        accounts.unrecovered,
        'Cost of excluded lines',
        debit(batches.unrecovered).minus(batches.writtenOff),
      ],
      ['unrecovered', accounts.unrecovered, 'Disputes written off', debit(batches.writtenOff)],
      ...suppliers.map((it): Posting => [
        'disputed',
        accounts.disputed,
        `In dispute: ${it.name}`,
        debit(it.disputed),
      ]),
      ['unrecovered', accounts.unrecovered, 'Invoiced, and on no line', debit(batches.difference)],
      ['rounding', accounts.rounding, 'Rounding', debit(batches.rounding)],
      ['gst-paid', accounts.gst, `${accounts.taxName} on suppliers' invoices`, debit(batches.tax)],
      ...suppliers.map((it): Posting => [
        'payable',
        accounts.payable,
        `Payable: ${it.name}`,
        credit(it.total),
      ]),

      ...customers.map((it): Posting => [
        'receivable',
        accounts.receivable,
        `Receivable: ${it.name}`,
        sum([it.revenue, it.tax]),
      ]),
      ...types.map((it): Posting => [
        'revenue',
        accounts.byServiceType[it.code]?.revenue ?? accounts.revenue,
        `Revenue: ${it.name}`,
        credit(it.revenue),
      ]),
      [
        'gst-collected',
        accounts.gst,
        `${accounts.taxName} on revenue`,
        sum(types.map(({ tax }) => tax)).neg(),
      ],

      ...accruals.flatMap((movement) => accrualPostings(movement, accounts)),
    ];

    const lines = postings.filter(([, , , amount]) => !amount.eq(ZERO)).map(lineOf);
    const total = (side: 'debit' | 'credit') => money(sum(lines.map((line) => line[side])));
    return { lines, debit: total('debit'), credit: total('credit') };
  });
}

export const journalSheet = ({ lines }: Journal, period: string): Sheet<JournalLine> => ({
  name: `journal-${period}`,
  columns: [
    ...fieldColumns<JournalLine>(
      ['account', 'purpose', 'description', 'debit', 'credit'],
      ['debit', 'credit'],
    ),
    { heading: 'date', value: () => lastDay(period) },
    { heading: 'reference', value: () => `Journal for ${periodName(period)}` },
  ],
  items: lines,
});

const lineOf = ([purpose, account, description, amount]: Posting): JournalLine => ({
  purpose,
  account,
  description,
  debit: money(amount.gt(ZERO) ? amount : ZERO),
  credit: money(amount.lt(ZERO) ? amount.neg() : ZERO),
});

const MEASURES = sql`sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS tax`;

/** Each group takes the name that its last entry was posted with. */
const totalsBy = (db: Database, period: string, kind: 'customer' | 'service_type', code: Sql) =>
  query<Measured & { code: string }>(
    db,
    sql`SELECT totals.*, ${postedName(kind)} AS name
        FROM (SELECT ${code} AS code, max(id) AS last, ${MEASURES}
              FROM ledger_entry WHERE period = ${period} GROUP BY 1) AS totals
        JOIN ledger_entry e ON e.id = last ORDER BY name, code`,
  );

const bySupplier = (db: Database, period: string) =>
  query<{ name: string; total: string; disputed: string }>(
    db,
    sql`SELECT (array_agg(${postedName('supplier')} ORDER BY finalised_at DESC))[1] AS name,
               sum((payable ->> 'total')::numeric) AS total,
               coalesce(sum((totals ->> 'disputed')::numeric), 0) AS disputed
        FROM batch b WHERE posted_period = ${period} AND supplier IS NOT NULL
        GROUP BY supplier ORDER BY name, supplier`,
  );

/** Rounding also takes the odd cent by which a converted or GST-inclusive invoice differs from its cost. */
const ofBatches = (db: Database, period: string) =>
  queryOne<Record<'unrecovered' | 'writtenOff' | 'difference' | 'rounding' | 'tax', string>>(
    db,
    sql`SELECT coalesce(sum(unrecovered), 0) AS unrecovered, coalesce(sum(tax), 0) AS tax,
               coalesce(sum(unrecovered) FILTER (WHERE input = 'dispute'), 0) AS "writtenOff",
               coalesce(sum(difference), 0) AS difference,
               coalesce(sum(rounding + total - tax - cost - coalesce(difference, 0)), 0) AS rounding
        FROM batch,
             jsonb_to_record(totals) AS own (cost numeric, rounding numeric, unrecovered numeric),
             jsonb_to_record(payable) AS owed (total numeric, tax numeric, difference numeric)
        WHERE posted_period = ${period} AND input <> 'accrual'`,
  );
