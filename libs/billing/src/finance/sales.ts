import type { TaxCode } from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';
import { addDays, decimal, groupBy, lastDay, periodName } from '@preprocessor/pricing';
import type { ChartOfAccounts } from '../periods/accounts';
import { postedName } from '../periods/posted-names';
import { type Document, isSomething, reopeningsBefore, shortNumberOf } from './document';

interface Sold {
  customer: string;
  customerName: string;
  paymentDays: number;
  reopenings: number;
  forPeriod: string;
  serviceType: string;
  name: string;
  costCentre: string | null;
  taxCode: TaxCode;
  revenue: string;
  tax: string;
  /** The id of its first entry. */
  first: string;
}

/** One invoice for each customer, and another for whatever is posted after each reopening. */
export async function salesOf(
  db: Database,
  period: string,
  accounts: ChartOfAccounts,
): Promise<Document[]> {
  const byInvoice = groupBy(
    await loadSold(db, period),
    ({ reopenings, customer }) => `${reopenings} ${customer}`,
  );
  const date = lastDay(period);

  return [...byInvoice.values()].map((sold) => {
    const [{ customer, customerName, paymentDays, reopenings }] = sold;
    const firstEntry = sold.map(({ first }) => Number(first)).reduce((a, b) => Math.min(a, b));

    return {
      number: `${period}-${customer}${reopenings > 0 ? `/${reopenings + 1}` : ''}`,
      shortNumber: shortNumberOf('S', firstEntry),
      party: { code: customer, name: customerName },
      date,
      dueDate: addDays(date, paymentDays),
      memo: `Charges for ${periodName(period)}`,
      reopenings,
      lines: sold
        .map(({ serviceType, name, forPeriod, costCentre, revenue, tax, taxCode }) => ({
          account: accounts.byServiceType[serviceType]?.revenue ?? accounts.revenue,
          description: `${name}, ${periodName(forPeriod)}`,
          costCentre,
          amount: decimal(revenue),
          tax: decimal(tax),
          taxCode,
        }))
        .filter(isSomething),
    };
  });
}

const loadSold = (db: Database, period: string) =>
  query<Sold>(
    db,
    sql`WITH posted AS MATERIALIZED (
          SELECT id, ${reopeningsBefore(period, sql`batch.id`)} AS reopenings
          FROM batch WHERE posted_period = ${period}
        ), totals AS (
          SELECT reopenings, customer, usage_period AS "forPeriod", service_type AS "serviceType",
                 cost_centre AS "costCentre", tax_code AS "taxCode",
                 sum(revenue) AS revenue, sum(tax) AS tax, min(e.id) AS first, max(e.id) AS last
          FROM ledger_entry e JOIN posted ON posted.id = batch_id
          WHERE period = ${period} GROUP BY 1, 2, 3, 4, 5, 6)
        SELECT totals.*, ${postedName('service_type')} AS name, payment_days AS "paymentDays",
               first_value(${postedName('customer')})
                 OVER (PARTITION BY reopenings, totals.customer ORDER BY last DESC) AS "customerName"
        FROM totals JOIN ledger_entry e ON e.id = last JOIN customer ON code = totals.customer
        ORDER BY reopenings, totals.customer, "forPeriod" DESC, name, "serviceType", "costCentre" NULLS FIRST, "taxCode"`,
  );
