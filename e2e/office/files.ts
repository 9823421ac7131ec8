import type { BatchType } from './cast';
import type { File } from './model/state';

const HEADINGS = 'File,Service,Day,Type,Quantity,Unit,Amount,Tax,Invoice,Date,Total,GST';

/** How the product is to read what `textOf` writes. */
export const formatOf = (type: BatchType) => ({
  kind: 'table',
  separator: ',',
  decimalMark: '.',
  columns: {
    service: 'Service',
    date: 'Day',
    chargeType: 'Type',
    quantity: 'Quantity',
    unit: 'Unit',
    amount: 'Amount',
    ...(type.statesTax && { tax: 'Tax' }),
  },
  amountsIncludeTax: type.withTax,
  taxPercent: type.taxPercent,
  monthlyChargeTypes: type.monthlyChargeTypes,
  roundUp: type.roundUp,
  invoice: {
    number: { column: 'Invoice' },
    date: { column: 'Date' },
    total: { column: 'Total' },
    tax: { column: 'GST' },
  },
});

/** Every third line of a file spells its service this way: `mo-bile` for `MOBILE`. */
export const looselySpelt = (service: string) => service.toLowerCase().replace(/^../, '$&-');

export function textOf({ name, lines, invoices }: File): string {
  const rows = lines.map(({ service, date, chargeType, quantity, unit, amount, tax }, index) => {
    const invoice = invoices.at(index === lines.length - 1 ? -1 : 0);
    const stated = [invoice?.number, invoice?.date, invoice?.total, invoice?.tax];
    const spelt = index % 3 === 2 ? looselySpelt(service) : service;
    return [name, spelt, date, chargeType, quantity, unit, amount, tax, ...stated].join(',');
  });
  return [HEADINGS, ...rows, ''].join('\n');
}
