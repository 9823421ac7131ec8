import { proposeInvoiceTax } from './invoice-totals';

const row = (amount, tax, taxCode = 'GST') => ({ values: { amount, tax }, taxCode, blank: false });
const roundedUp = [row('10.05', '1.01'), row('10.05', '1.01')];

it.each([
  ['no lines yet', '453.61', [], false, '41.24'],
  ['a credit note', '-453.61', [], false, '-41.24'],
  ['a supplier who rounds each line', '22.12', roundedUp, false, '2.02'],
  ['a supplier who rounds the total', '22.11', roundedUp, false, '2.01'],
  [
    'a free service, before its amount',
    '80.00',
    [row(undefined, undefined, 'FREE')],
    false,
    '0.00',
  ],
  ['a free line among others', '160.00', [row('50', '0', 'FREE'), row()], false, '10.00'],
  ['amounts with GST in them', '110.00', [row('110', '9.00')], true, '9.00'],
])('the invoice’s GST is proposed for %s', (_, total, rows, includesTax, tax) => {
  expect(proposeInvoiceTax(total, rows, includesTax, '10')).toBe(tax);
});

it('proposes tax at the rate given', () => {
  expect(proposeInvoiceTax('230.00', [], false, '15')).toBe('30.00');
});
