import { type BatchType, METER_DATA } from './cast';
import type { File } from './model/state';

const HEADINGS = 'File,Service,Day,Type,Quantity,Unit,Amount,Tax,Invoice,Date,Total,GST';

const TARIFF = {
  kind: 'nem',
  timeOfUse: [{ chargeType: 'PEAK', from: '16:00', to: '20:00' }, { chargeType: 'OFF' }],
  demand: [{ chargeType: 'DEMAND' }],
  supplyChargeType: 'SUPPLY',
};

/** How the product is to read what `textOf` writes. */
export const formatOf = (type: BatchType) => (type === METER_DATA ? TARIFF : tableOf(type));

const tableOf = (type: BatchType) => ({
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

export const textOf = (file: File) => (file.days ? nemOf(file) : csvOf(file));

function nemOf({ name, days }: File): string {
  const records = days.flatMap(({ service, date, evening, otherwise, updated }) => {
    const readings = Array(48).fill(otherwise).fill(evening, 32, 40).join();
    return [
      `200,${service},E1,,E1,,M1,kWh,30`,
      `300,${date.replaceAll('-', '')},${readings},A,,,2030010${updated}000000,`,
    ];
  });
  return [`100,NEM12,,${name}`, ...records, '900'].join('\n');
}

function csvOf({ name, lines, invoices }: File): string {
  const rows = lines.map(({ service, date, chargeType, quantity, unit, amount, tax }, index) => {
    const invoice = invoices.at(index === lines.length - 1 ? -1 : 0);
    const stated = [invoice?.number, invoice?.date, invoice?.total, invoice?.tax];
    const spelt = index % 3 === 2 ? looselySpelt(service) : service;
    return [name, spelt, date, chargeType, quantity, unit, amount, tax, ...stated].join(',');
  });
  return [HEADINGS, ...rows, ''].join('\n');
}
