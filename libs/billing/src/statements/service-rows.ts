import type { Step } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import type { PrintedRow, PrintedTable } from '@preprocessor/formats';
import { decimal, periodName, placesIn, sum } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import { bandsOf, type Pool } from './bands';
import { type Item, itemsByService } from './items';
import type { Statement } from './statement';
import { datesText, figureText, monthText, quantityOf, remarksOn } from './statement-words';

type Charged = Pick<Item, 'revenue' | 'tax'>;

/** Before tax, the tax, and with it. */
export function amountsOf(charged: Charged[]): [string, string, string] {
  const revenue = sum(charged.map((each) => each.revenue));
  const tax = sum(charged.map((each) => each.tax));
  return [amountText(revenue), amountText(tax), amountText(revenue.plus(tax))];
}

export const servicesTable = (
  db: Database,
  statement: Statement,
  whole: Charged[],
): PrintedTable => ({
  columns: [
    { heading: 'Service and charge', width: 15.5 },
    { heading: 'Dates', width: 9.5 },
    { heading: 'Quantity', width: 6.4, figure: true },
    { heading: 'Amount', width: 5.8, figure: true },
    { heading: statement.taxName, width: 5, figure: true },
    { heading: 'Total', width: 5.8, figure: true },
  ],
  rows: serviceRows(db, statement),
  total: ['Total', '', '', ...amountsOf(whole)],
});

async function* serviceRows(db: Database, statement: Statement): AsyncGenerator<PrintedRow> {
  for await (const items of itemsByService(db, statement)) {
    const [{ service, serviceName }] = items;
    const name = [...new Set([service, serviceName])].join('  ·  ');
    const [only, ...others] = new Set(items.map(({ costCentre }) => costCentre));
    const hasOneCentre = others.length === 0;

    yield {
      group: [hasOneCentre && only ? `${name}  ·  ${only}` : name, '', '', ...amountsOf(items)],
    };
    for (const item of items)
      yield rowOf(hasOneCentre ? { ...item, costCentre: null } : item, statement);
  }
}

function rowOf(item: Item, statement: Statement): PrintedRow {
  const { chargeType, descriptions, costCentre, dateFrom, dateTo, unit } = item;
  const notes = [...descriptions, costCentre, ...remarksOn(item)].filter(Boolean).join('  ·  ');
  const bands = item.pooled ? [] : bandsOf(item);

  return {
    cells: [
      [chargeType, monthText(item, statement)].filter(Boolean).join('  ·  '),
      datesText(dateFrom, dateTo),
      quantityText(quantityOf(item), unit),
      ...amountsOf([item]),
    ],
    details: [
      ...(notes ? [[notes]] : []),
      ...bands
        .filter((step) => step.kind !== 'usage' || step.unit !== unit)
        .map((step) => cellsOf(step).toSpliced(1, 0, '')),
    ],
  };
}

export const poolsTable = (pools: Pool[]): PrintedTable => ({
  columns: [
    { heading: 'Plan', width: 5 },
    { heading: 'Quantity', width: 1.2, figure: true },
    { heading: 'Amount', width: 1, figure: true },
  ],
  rows: pools.flatMap(({ name, forPeriod, revenue, bands }) => [
    { group: [`${name}  ·  ${periodName(forPeriod)}`, '', amountText(revenue)] },
    ...bands.map(cellsOf),
  ]),
});

const cellsOf = ({ label, quantity, unit, unitPrice, amount }: Step): string[] => [
  unitPrice ? `${label}, at ${unrounded(unitPrice)}` : label,
  quantityText(quantity ?? null, unit ?? null),
  amount ? unrounded(amount, 4) : '',
];

const quantityText = (quantity: string | null, unit: string | null) =>
  quantity === null ? '' : `${figureText(quantity)} ${unit ?? ''}`;

/** A rate, or one band's part of a price, may be in parts of a cent. */
const unrounded = (amount: string, places = 9) =>
  placesIn(decimal(amount)) > 2 ? figureText(amount, places) : amountText(amount);
