import { accountsFor } from '@preprocessor/billing';
import type { Journal, JournalLine } from '@preprocessor/contracts';
import { inSnapshot, query, queryOne, sql, type Database } from '@preprocessor/database';
import { decimal, money, sum, ZERO, type Decimal } from '@preprocessor/pricing';
import { fieldColumns, type Sheet } from '../sheets/sheet';

/** A debit is positive, and a credit negative. */
type Posting = [JournalLine['purpose'], account: string, description: string, amount: Decimal];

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
    const types = await byServiceType(tx, period);
    const customers = await byCustomer(tx, period);
    const suppliers = await bySupplier(tx, period);
    const batches = await ofBatches(tx, period);

    const debit = (amount: string) => decimal(amount);
    const credit = (amount: string) => decimal(amount).neg();

    const postings: Posting[] = [
      ...types.map((it): Posting => [
        'cost',
        accounts.byServiceType[it.code]?.cost ?? accounts.cost,
        `Cost: ${it.name}`,
        debit(it.cost),
      ]),
      ['unrecovered', accounts.unrecovered, 'Cost of excluded lines', debit(batches.unrecovered)],
      ['rounding', accounts.rounding, 'Rounding', debit(batches.rounding)],
      ['gst-paid', accounts.gst, "GST on suppliers' invoices", debit(batches.tax)],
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
      ['gst-collected', accounts.gst, 'GST on revenue', sum(types.map(({ tax }) => tax)).neg()],
    ];

    const lines = postings.filter(([, , , amount]) => !amount.eq(ZERO)).map(lineOf);
    const total = (side: 'debit' | 'credit') => money(sum(lines.map((line) => line[side])));
    return { lines, debit: total('debit'), credit: total('credit') };
  });
}

export const journalSheet = ({ lines }: Journal, period: string): Sheet<JournalLine> => ({
  name: `journal-${period}`,
  columns: fieldColumns<JournalLine>(
    ['account', 'purpose', 'description', 'debit', 'credit'],
    ['debit', 'credit'],
  ),
  items: lines,
});

const lineOf = ([purpose, account, description, amount]: Posting): JournalLine => ({
  purpose,
  account,
  description,
  debit: money(amount.gt(ZERO) ? amount : ZERO),
  credit: money(amount.lt(ZERO) ? amount.neg() : ZERO),
});

const MEASURES = sql`name, sum(cost) AS cost, sum(revenue) AS revenue, sum(tax) AS tax`;

const byServiceType = (db: Database, period: string) =>
  query<Measured & { code: string }>(
    db,
    sql`SELECT t.code, ${MEASURES}
        FROM ledger_entry e JOIN service_type t ON t.code = e.service_type
        WHERE period = ${period} GROUP BY t.code ORDER BY name`,
  );

const byCustomer = (db: Database, period: string) =>
  query<Measured>(
    db,
    sql`SELECT ${MEASURES} FROM ledger_entry e JOIN customer c ON c.code = e.customer
        WHERE period = ${period} GROUP BY c.code ORDER BY name`,
  );

const bySupplier = (db: Database, period: string) =>
  query<{ name: string; total: string }>(
    db,
    sql`SELECT name, sum((payable ->> 'total')::numeric) AS total
        FROM batch JOIN supplier s ON s.code = batch.supplier
        WHERE posted_period = ${period} GROUP BY s.code ORDER BY name`,
  );

/** Rounding also takes the odd cent by which a converted or GST-inclusive invoice differs from its cost. */
const ofBatches = (db: Database, period: string) =>
  queryOne<{ unrecovered: string; rounding: string; tax: string }>(
    db,
    sql`SELECT coalesce(sum(unrecovered), 0) AS unrecovered, coalesce(sum(tax), 0) AS tax,
               coalesce(sum(rounding + total - tax - cost), 0) AS rounding
        FROM batch,
             jsonb_to_record(totals) AS own (cost numeric, rounding numeric, unrecovered numeric),
             jsonb_to_record(payable) AS owed (total numeric, tax numeric)
        WHERE posted_period = ${period}`,
  );
