import { layoutDefinitionSchema } from '@preprocessor/contracts';
import { fileNameOf, type LayoutRow, writeLayout } from './write-layout';

const FACTS = {
  exportNumber: '42',
  exportDate: '2026-12-03',
  firstPeriod: '2026-10',
  lastPeriod: '2026-11',
};
const FIXED = { kind: 'fixed-width' };

async function written(settings: object, ...runs: LayoutRow[][]): Promise<string> {
  const layout = layoutDefinitionSchema.parse({ headings: false, lineEnding: 'lf', ...settings });
  let text = '';
  for await (const lines of writeLayout(layout, FACTS, runs)) text += lines;
  return text;
}

const cell = (field: string, value: string | null, settings: object, column: object) =>
  written({ ...settings, columns: [{ field, ...column }] }, [{ [field]: value }]);

describe('a cell', () => {
  it.each<[string, string | null, object, object, string]>([
    ['revenue', '5', {}, {}, '5.00'],
    ['revenue', '-1234.50', { decimalMark: 'comma' }, {}, '"-1234,50"'],
    ['revenue', '-0.05', { decimalMark: 'none' }, {}, '-5'],
    ['revenue', '90071992547409.93', { decimalMark: 'none' }, {}, '9007199254740993'],
    ['revenue', '-1.50', { sign: 'trailing' }, {}, '1.50-'],
    ['revenue', '-1.50', { sign: 'brackets' }, {}, '(1.50)'],
    ['revenue', '-1.50', { sign: 'cr' }, {}, '1.50CR'],
    ['revenue', '0.00', { sign: 'always-leading' }, {}, '+0.00'],
    ['revenue', '1.50', { ...FIXED, sign: 'cr' }, { width: 8 }, '  1.50  '],
    ['revenue', '-1.50', FIXED, { width: 8, align: 'zeros' }, '-0001.50'],
    [
      'revenue',
      '-1.50',
      { ...FIXED, decimalMark: 'none', sign: 'always-trailing' },
      { width: 6, align: 'zeros' },
      '00150-',
    ],
    ['revenue', '1.50', { quoting: 'text' }, {}, '1.50'],
    ['revenue', '1.50', { quoting: 'always' }, {}, '"1.50"'],
    ['quantity', '7.500', { decimalMark: 'none' }, {}, '7.5'],
    ['quantity', '-7.4565', { decimalMark: 'none', quantityPlaces: 3 }, {}, '-7457'],
    ['quantity', '-0.0004', { quantityPlaces: 2 }, {}, '0.00'],
    ['quantity', null, FIXED, { width: 3, align: 'zeros' }, '   '],
    ['taxPercent', '12.50', { decimalMark: 'none', sign: 'always-leading' }, {}, '12.5'],
    ['dateFrom', '2026-03-09', { dateFormat: 'DD-MMM-YY' }, {}, '09-Mar-26'],
    ['dateFrom', '2026-12-09', { dateFormat: 'MMDDYYYY' }, {}, '12092026'],
    ['period', '2026-12', { monthFormat: 'MMM YYYY' }, {}, 'Dec 2026'],
    ['customer', '42', {}, { width: 5, align: 'zeros' }, '00042'],
    ['customer', 'A', { quoting: 'text' }, {}, '"A"'],
    ['customer', 'A', FIXED, { width: 3 }, 'A  '],
    ['customerName', 'The "A", team', {}, {}, '"The ""A"", team"'],
    ['customerName', 'A,B\r\nC', { quoting: 'never' }, {}, 'A B C'],
    ['customerName', '𠮷野家 Pty', FIXED, { width: 3 }, '𠮷野家'],
    ['customerName', 'Zoë’s 家', { ...FIXED, encoding: 'ascii' }, { width: 8 }, "Zoe's ? "],
  ])('writes %s %j under %j and %j as %j', async (field, value, settings, column, expected) => {
    expect(await cell(field, value, settings, column)).toBe(`${expected}\n`);
  });

  it.each<[string, string, object, object, string]>([
    [
      'revenue',
      '-100.00',
      FIXED,
      { width: 6 },
      '(Revenue): “-100.00” needs 7 characters, and the width is 6.',
    ],
    [
      'service',
      '0491570156',
      {},
      { width: 9, heading: 'MSN' },
      '(MSN): “0491570156” needs 10 characters, and the width is 9.',
    ],
    [
      'costCentre',
      'A,B',
      { quoting: 'never' },
      {},
      '(Cost centre): “A,B” holds the separator, and the layout has no quotes.',
    ],
    ['costCentre', 'CAFÉ', { encoding: 'ascii' }, {}, '(Cost centre): “CAFÉ” is not plain ASCII.'],
    ['unit', 'k\nWh', {}, {}, '(Unit): “k\nWh” holds a line break or a tab.'],
  ])('refuses %s %j under %j and %j', async (field, value, settings, column, message) => {
    await expect(cell(field, value, settings, column)).rejects.toThrow(
      `In row 1, column 1 ${message}`,
    );
  });
});

describe('a file', () => {
  const fields = (...names: string[]) => names.map((field) => ({ field }));
  const RUNS = [
    [
      { revenue: '10.01', entries: '2' },
      { revenue: '-3.00', entries: '1' },
    ],
    [{ revenue: '0.10', entries: '4' }],
  ];

  it('has its header, headings, numbered rows and a trailer of their totals', async () => {
    const layout = {
      separator: '|',
      headings: true,
      lineEnding: 'crlf',
      header: [{ field: 'constant', text: 'H' }, ...fields('exportDate', 'firstPeriod')],
      columns: [{ field: 'rowNumber', heading: 'N' }, ...fields('exportNumber', 'revenue')],
      trailer: fields('constant', 'rowCount', 'lineCount', 'entries', 'revenue'),
    };

    expect((await written(layout, ...RUNS)).split('\r\n')).toEqual([
      'H|2026-12-03|2026-10',
      'N|Export number|Revenue',
      '1|42|10.01',
      '2|42|-3.00',
      '3|42|0.10',
      '|3|6|7|7.11',
      '',
    ]);
  });

  it('refuses a total that does not fit', async () => {
    const layout = { columns: fields('revenue'), trailer: [{ field: 'revenue', width: 3 }] };

    await expect(written(layout, ...RUNS)).rejects.toThrow(
      'In the trailer, column 1 (Revenue): “7.11” needs 4',
    );
  });

  it('is named by its pattern', () => {
    const layout = { columns: fields('id'), fileName: 'B{number:4}_{period}_{date}.{number}' };

    expect(fileNameOf(layoutDefinitionSchema.parse(layout), FACTS)).toBe(
      'B0042_202611_20261203.42',
    );
  });
});

it.each<[object, string]>([
  [FIXED, 'columns.0.width'],
  [{ summed: true }, 'columns.0.field'],
  [{ summed: true, columns: [{ field: 'tax' }], sortBy: ['customer'] }, 'sortBy.0'],
  [{ trailer: [{ field: 'customer' }] }, 'trailer.0.field'],
  [{ dateFormat: 'dd/mm/yyyy' }, 'dateFormat'],
  [{ fileName: 'same.csv' }, 'fileName'],
  [{ fileName: 'out/{number}.csv' }, 'fileName'],
])('refuses the layout %j at %s', (settings, path) => {
  const { error } = layoutDefinitionSchema.safeParse({
    columns: [{ field: 'quantity' }],
    ...settings,
  });

  expect(error?.issues.map((issue) => issue.path.join('.'))).toEqual([path]);
});
