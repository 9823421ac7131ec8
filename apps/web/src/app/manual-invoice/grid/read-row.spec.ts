import { readRow, rowFor } from './read-row';
import { withoutRow, withRowAfter, withSignsChanged } from './rows';

const TERMS = { service: 'METER', taxCode: 'GST', taxRate: '10', includesTax: false };
const read = (cells, terms = {}) => readRow({ cells }, { ...TERMS, ...terms });

it('reads amounts and dates as people type them', () => {
  const cells = {
    chargeType: 'usage',
    date: '1/11/26',
    dateTo: '30 nov 2026',
    amount: '$1,200.50 CR',
  };

  expect(read(cells).line).toEqual({
    service: 'METER',
    chargeType: 'USAGE',
    date: '2026-11-01',
    dateTo: '2026-11-30',
    amount: '-1200.50',
    tax: '-120.05',
  });
});

it.each([
  [{ quantity: '1,350', rate: '0.2799' }, {}, { amount: '377.87', tax: '37.79' }],
  [{ quantity: '-1350', rate: '0.2799' }, {}, { amount: '-377.87', tax: '-37.79' }],
  [{ quantity: '2', rate: '5', amount: '9' }, {}, { tax: '0.90' }],
  [{ amount: '453.61' }, { includesTax: true }, { tax: '41.24' }],
  [{ amount: '100' }, { taxCode: 'FREE' }, { tax: '0.00' }],
  [{ amount: '100', tax: '0' }, {}, {}],
  [{ quantity: '2', rate: '5', amount: '1O' }, {}, {}],
])('for %j and %j it proposes %j', (cells, terms, proposed) => {
  expect(read(cells, terms).proposed).toEqual(proposed);
});

it('gives no line while a cell is wrong, and says why', () => {
  expect(read({ amount: '1O.00', date: '2 Nov 2026', dateTo: '1 Nov 2026' })).toMatchObject({
    line: null,
    faults: { amount: '"1O.00" is not a number.', dateTo: 'The line cannot end before it starts.' },
  });
});

it('asks for a service and an amount, unless the row is blank', () => {
  const missing = (cells) => Object.keys(read(cells, { service: null }).missing);

  expect(missing({ description: 'Fee' })).toEqual(['service', 'amount']);
  expect(missing({ date: '1 Nov 2026' })).toEqual([]);
});

it('reopens a saved line with only its overtyped figures fixed', () => {
  const line = { chargeType: 'USAGE', quantity: '30', rate: '1.15', amount: '34.5' };
  const cells = { chargeType: 'USAGE', quantity: '30', rate: '1.15' };

  expect(rowFor({ ...line, tax: '3.45' }, TERMS)).toEqual({ cells });
  expect(rowFor({ ...line, tax: '3.44' }, TERMS)).toEqual({ cells: { ...cells, tax: '3.44' } });
});

describe('rows', () => {
  const row = {
    cells: { date: '1 Nov 2026', quantity: '2', rate: '3.00', amount: '6.00', tax: 'x' },
  };

  it('a new one takes the dates above it, and the last one is only emptied', () => {
    expect(withRowAfter([row, row], 0)).toEqual([row, { cells: { date: '1 Nov 2026' } }, row]);
    expect(withoutRow([row], 0)).toEqual([{ cells: {} }]);
  });

  it('a credit turns the quantity and the amount, and not the rate', () => {
    expect(withSignsChanged([row])).toEqual([
      { cells: { ...row.cells, quantity: '-2', amount: '-6.00' } },
    ]);
  });
});
