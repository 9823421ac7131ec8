import { lastInvoiceOf, reuseInvoice, withLastFigures } from './reuse-invoice';

const carried = {
  service: 'METER',
  chargeType: 'USAGE',
  description: 'Peak',
  unit: 'kWh',
  rate: '0.2799',
};
const november = {
  period: '2026-11',
  invoice: { number: 'E-1', date: '2026-11-30', total: '415.66', tax: '37.79' },
  lines: [
    {
      ...carried,
      date: '2026-11-01',
      dateTo: '2026-11-30',
      quantity: '1350',
      amount: '377.87',
      tax: '37.79',
    },
  ],
};

it('carries the lines over, with their figures only beside them', () => {
  expect(reuseInvoice(november, '2026-12')).toEqual({
    date: '2026-12-31',
    rows: [
      {
        cells: { ...carried, date: '1 Dec 2026', dateTo: '31 Dec 2026' },
        last: { quantity: '1,350', amount: '377.87' },
      },
    ],
  });
});

it('passes over a credit note', () => {
  expect(lastInvoiceOf([{ invoice: { total: '-11.00' } }, november])).toBe(november);
});

it.each([
  ['leaves an amount that will be proposed', {}, '5.00', { quantity: '2' }],
  ['copies one that will not', {}, '4.99', { quantity: '2', amount: '5.00' }],
  ['keeps a typed amount', { amount: '7.00' }, undefined, { amount: '7.00' }],
  ['gives no old amount to a new quantity', { quantity: '3' }, undefined, { quantity: '3' }],
])('copying last time’s figures %s', (_, cells, proposal, expected) => {
  const rows = [{ cells, last: { quantity: '2', amount: '5.00' } }];
  expect(withLastFigures(rows, () => proposal)[0].cells).toEqual(expected);
});
