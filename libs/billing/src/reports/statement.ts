import type { LedgerEntry } from '@preprocessor/contracts';
import { CustomerRow, type Database } from '@preprocessor/database';
import type { Sheet } from '@preprocessor/formats';
import { money, ZERO } from '@preprocessor/pricing';
import { everyItem } from '../paging';
import { accountsFor } from '../periods/accounts';
import { found } from '../refusal';
import { listEntries } from './ledger-entries';

type Row = Partial<LedgerEntry> & Pick<LedgerEntry, 'service' | 'revenue' | 'tax'>;

/** What one customer is charged for a period. It is theirs to read, so it shows no cost. */
export async function statementOf(
  db: Database,
  period: string,
  customer: string,
): Promise<Sheet<Row>> {
  found(await db.findOneBy(CustomerRow, { code: customer }), 'customer');
  const { taxName } = await accountsFor(db, period);

  async function* items(): AsyncGenerator<Row> {
    let [revenue, tax] = [ZERO, ZERO];

    for await (const entry of everyItem((page) => listEntries(db, { period, customer, ...page }))) {
      [revenue, tax] = [revenue.plus(entry.revenue), tax.plus(entry.tax)];
      yield entry;
    }
    yield { service: 'Total', revenue: money(revenue), tax: money(tax) };
  }

  return {
    name: `statement-${customer}-${period}`,
    columns: [
      { heading: 'Service', value: (row) => row.service },
      { heading: 'Description', value: (row) => row.serviceName ?? null },
      { heading: 'Charge type', value: (row) => row.chargeType ?? null },
      { heading: 'Cost centre', value: (row) => row.costCentre ?? null },
      { heading: 'Quantity', figure: true, value: (row) => row.quantity ?? null },
      { heading: 'Unit', value: (row) => row.unit ?? null },
      { heading: 'Amount', figure: true, value: (row) => row.revenue },
      { heading: taxName, figure: true, value: (row) => row.tax },
      {
        heading: 'Total',
        figure: true,
        value: (row) => money(ZERO.plus(row.revenue).plus(row.tax)),
      },
      { heading: 'For month', value: (row) => row.forPeriod ?? null },
      { heading: 'Details', value: (row) => row.description ?? null },
      { heading: 'From', value: (row) => row.dateFrom ?? null },
      { heading: 'To', value: (row) => row.dateTo ?? null },
    ],
    items: items(),
  };
}
