import { decimal, ZERO } from '@preprocessor/pricing';
import { withSuppliersTax } from './bill-tax';
import { partsOf } from './parts';
import { XERO } from './xero';

const line = (amount: string, more = {}) => ({
  account: '500',
  description: '',
  costCentre: null,
  amount: decimal(amount),
  tax: ZERO,
  taxCode: null,
  ...more,
});
const documentOf = (lines: object[], reopenings = 0) => ({ reopenings, lines });
const many = (length: number, make) => Array.from({ length }, (_, at) => make(at));

describe("Xero's files", () => {
  it('hold 500 invoices, and start again after a reopening', () => {
    const invoices = [
      documentOf([line('1')], 1),
      ...many(501, () => documentOf([line('1'), line('2')])),
    ];

    expect(partsOf(invoices, XERO.sales).map(({ length }) => length)).toEqual([500, 1, 1]);
  });

  it('hold 300 lines of whole journals', () => {
    const journals = many(3, () => documentOf(many(150, () => line('1'))));
    const long = documentOf([
      ...many(400, (at) => line('1', { costCentre: `${at}` })),
      line('-400', { account: '600' }),
    ]);
    const parts = partsOf([...journals, long], XERO.journal);

    expect(parts.map((part) => part.map(({ lines }) => lines.length))).toEqual([
      [150, 150],
      [150, 2],
    ]);
    expect(parts[1][1].lines.map(({ amount }) => amount.toFixed())).toEqual(['400', '-400']);
  });
});

describe("a supplier's tax", () => {
  const LINES = [
    ['100', 'GST'],
    ['50', 'FREE'],
    ['20', 'unknown'],
    ['0.01', null],
  ];

  it.each([
    ['10.00', LINES, ['GST 10', 'FREE 0', 'FREE 0', 'null 0']],
    ['12.00', LINES, ['GST 10', 'FREE 0', 'GST 2', 'null 0']],
    ['17.00', LINES, ['GST 10', 'GST 5', 'GST 2', 'null 0']],
    ['0.00', LINES, ['FREE 0', 'FREE 0', 'FREE 0', 'null 0']],
    [
      '0.10',
      [
        ['0.35', 'GST'],
        ['0.35', 'GST'],
        ['0.30', 'GST'],
      ],
      ['GST 0.03', 'GST 0.04', 'GST 0.03'],
    ],
    [
      '7.00',
      [
        ['100', 'GST'],
        ['-30', 'GST'],
      ],
      ['GST 10', 'GST -3'],
    ],
  ])('of %s goes on the lines that bore it', (tax, lines, expected) => {
    const taxed = withSuppliersTax(
      lines.map(([amount, taxCode]) => line(amount, { taxCode })),
      decimal(tax),
      '10',
    );

    expect(taxed.map((it) => `${it.taxCode} ${it.tax.toFixed()}`)).toEqual(expected);
  });
});
