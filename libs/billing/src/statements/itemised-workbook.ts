import type { Database } from '@preprocessor/database';
import { type Column, MOST_XLSX_ROWS, tabOf, type Workbook } from '@preprocessor/formats';
import { money, periodName, sum, ZERO } from '@preprocessor/pricing';
import { counted } from '../phrases';
import { conflict } from '../refusal';
import { type Item, itemsByService } from './items';
import { ownChargesOn, type OwnLine, ownLinesOf } from './own-lines';
import { openStatement, type Statement } from './statement';
import { quantityOf, remarksOn } from './statement-words';

type Row = Partial<Item> & Pick<Item, 'service' | 'revenue' | 'tax'> & { remarks?: string[] };

/** A statement's amounts on one sheet, and the customer's own lines behind them on another. */
export async function itemisedWorkbook(
  db: Database,
  period: string,
  customer: string,
): Promise<Workbook> {
  const statement = await openStatement(db, period, customer);
  const { name, isDraft, taxName } = statement;
  const charges = await ownChargesOn(db, statement);

  const lines = charges.reduce((all, charge) => all + charge.lines, 0);
  if (lines > MOST_XLSX_ROWS) {
    throw conflict(
      'too-many-rows',
      `${statement.customer.name} has ${counted(lines, 'line')} in ${periodName(period)}, which is more than a worksheet can hold.`,
    );
  }

  return {
    name: `${name}-itemised${isDraft ? '-draft' : ''}`,
    tabs: [
      tabOf(isDraft ? 'Draft statement' : 'Statement', {
        columns: amountColumns(taxName),
        items: rowsOf(db, statement),
      }),
      tabOf('Lines', { columns: LINE_COLUMNS, items: ownLinesOf(db, statement) }),
    ],
  };
}

async function* rowsOf(db: Database, statement: Statement): AsyncGenerator<Row> {
  let [revenue, tax] = [ZERO, ZERO];

  for await (const items of itemsByService(db, statement)) {
    for (const item of items) {
      [revenue, tax] = [revenue.plus(item.revenue), tax.plus(item.tax)];
      yield { ...item, quantity: quantityOf(item), remarks: remarksOn(item) };
    }
  }
  yield { service: 'Total', revenue: money(revenue), tax: money(tax) };
}

const amountColumns = (taxName: string): Column<Row>[] => [
  { heading: 'Service', value: (row) => row.service },
  { heading: 'Service name', value: (row) => row.serviceName ?? null },
  { heading: 'Charge type', value: (row) => row.chargeType ?? null },
  { heading: 'Description', value: (row) => row.descriptions?.join('; ') ?? null },
  { heading: 'Cost centre', value: (row) => row.costCentre ?? null },
  { heading: 'For month', value: (row) => row.forPeriod ?? null },
  { heading: 'From', value: (row) => row.dateFrom ?? null },
  { heading: 'To', value: (row) => row.dateTo ?? null },
  { heading: 'Quantity', figure: true, value: (row) => row.quantity ?? null },
  { heading: 'Unit', value: (row) => (row.quantity ? (row.unit ?? null) : null) },
  { heading: 'Amount', figure: true, value: (row) => money(row.revenue) },
  { heading: taxName, figure: true, value: (row) => money(row.tax) },
  { heading: 'Total', figure: true, value: (row) => money(sum([row.revenue, row.tax])) },
  { heading: 'Notes', value: (row) => row.remarks?.join('; ') ?? null },
];

const LINE_COLUMNS: Column<OwnLine>[] = [
  { heading: 'Date', value: (line) => line.date },
  { heading: 'Service', value: (line) => line.service },
  { heading: 'Service name', value: (line) => line.serviceName },
  { heading: 'Charge type', value: (line) => line.chargeType },
  { heading: 'Description', value: (line) => line.description },
  { heading: 'Quantity', figure: true, value: (line) => line.quantity },
  { heading: 'Unit', value: (line) => line.unit },
  { heading: 'For month', value: (line) => line.forPeriod },
  { heading: 'Your share', value: (line) => line.share },
];
