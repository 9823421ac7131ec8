import Big from 'big.js';
import fc from 'fast-check';
import { parseAmount, parseDate } from '.';
import { divide } from './decimal';
import { DecimalSums } from './decimal-sums';

describe('parseAmount', () => {
  it.each([
    ['12.50', '12.50'],
    [' 0012.5 ', '12.5'],
    ['.5', '0.5'],
    ['+7', '7'],
    ['-0.00', '0.00'],
    ['$1,200.50', '1200.50'],
    ['1 234.5', '1234.5'],
    ["1'234.5", '1234.5'],
    ['12,34,567.00', '1234567.00'],
    ['($30.00)', '-30.00'],
    ['$(12.34)', '-12.34'],
    ['5.00 CR', '-5.00'],
    ['5.00dr', '5.00'],
    ['7.25-', '-7.25'],
    ['−$0.41', '-0.41'],
    ['AUD 9', '9'],
    ['$9 AUD', '9'],
    ['A$9', '9'],
    [' $ -   ', '0'],
    ['–', '0'],
    ['1.5E-9', '0.0000000015'],
    ['2.5e3', '2500'],
    ['１２', '12'],
    ['123456789012345678.000000000000000001', '123456789012345678.000000000000000001'],
  ])('reads %j as %s', (text, value) => {
    expect(parseAmount(text)).toEqual({ ok: true, value });
  });

  it.each([
    ...['', '.', '$', 'TBA', '1O.00', '1.2.3', '12,50', '1,2345', '0,125', '12 34', '1$2', '0x10'],
    ...[
      '-5 CR',
      '(-5)',
      '(5',
      '--5',
      '5-3',
      '10%',
      '5k',
      '5 XYZ',
      'NaN',
      '1e999',
      '1²',
      '1,234 567',
    ],
  ])('refuses %j', (text) => {
    expect(parseAmount(text).ok).toBe(false);
  });

  it('takes a decimal comma only when told to', () => {
    expect(parseAmount('1.234,50', { decimalMark: ',' })).toEqual({ ok: true, value: '1234.50' });
    expect(parseAmount('12.50', { decimalMark: ',' }).ok).toBe(false);
  });
});

describe('parseDate', () => {
  it.each([
    ...['09/01/2026', '9/1/26', '9.1.2026', '9-Jan-26', '9 January 2026', '09JAN2026', '2026/1/9'],
    ...['Fri, 9th Jan 2026', 'January 9, 2026', '20260109', '09012026', '20260109235900'],
    ...['2026-01-09 23:59:00', '2026-01-09T23:59:00.000-08:00', '9/1/2026 11:59 PM AEDT'],
  ])('reads %j as 9 January 2026', (text) => {
    expect(parseDate(text)).toEqual({ ok: true, value: '2026-01-09' });
  });

  it('lets the order decide only dates that are all numbers and end with the year', () => {
    const texts = ['1/9/2026', '2026-01-09', '9 Jan 2026'];
    expect(texts.map((text) => parseDate(text, { dateOrder: 'MDY' }).value)).toEqual(
      Array(3).fill('2026-01-09'),
    );
  });

  it.each([
    '',
    '31/11/2026',
    '29/02/2026',
    '11/24/2026',
    '0/1/2026',
    '46031',
    'Jan 2026',
    '1/1/1899',
  ])('refuses %j', (text) => expect(parseDate(text).ok).toBe(false));
});

describe('exact arithmetic', () => {
  it('rounds a quotient half away from zero', () => {
    expect(['0.125', '-0.125', '0.124'].map((top) => divide(top, '1', 2))).toEqual([
      '0.13',
      '-0.13',
      '0.12',
    ]);
  });

  it('adds figures of any length as big.js does', () => {
    const decimal = fc.stringMatching(/^-?[1-9]\d{0,17}(\.\d{1,20})?$/, { size: 'medium' });
    const short = fc.stringMatching(/^-?[0-9](\.\d{1,9})?$/);
    const carrying = fc.stringMatching(/^-?9{8}[89]\.9{8}[89]$/);

    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.oneof(fc.nat(2), fc.nat(40)), fc.oneof(decimal, short, carrying)), {
          size: 'large',
        }),
        (adds) => {
          const sums = new DecimalSums();
          const expected = Array(41).fill(Big(0));
          for (const [index, figure] of adds) {
            sums.add(index, figure);
            expected[index] = expected[index].plus(figure);
          }
          expect(expected.map((_, index) => Big(sums.get(index)).toFixed())).toEqual(
            expected.map((total) => total.toFixed()),
          );
        },
      ),
      { seed: 1 },
    );
  });
});
