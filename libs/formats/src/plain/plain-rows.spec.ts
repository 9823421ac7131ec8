import { formatDefinitionSchema } from '@preprocessor/contracts';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readLines } from '..';
import { BLOCK_BYTES } from '../bytes/blocks';
import { inChunks, zipOf } from '../read.fixture';
import { LineCoder } from '../sums/coded-line';
import { TableReader } from '../table/table-reader';

const SEED = Number(process.env.PROPERTY_SEED ?? 20261103);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 300) / 3;
jest.setTimeout(RUNS * 2000);

const HEADINGS = ['Service', 'Date', 'Type', 'Text', 'Quantity', 'Unit', 'Amount', 'Tax', 'Note'];
const COLUMNS = {
  ...{ service: 'Service', date: 'Date', chargeType: 'Type', description: 'Text' },
  ...{ quantity: 'Quantity', unit: 'Unit', amount: 'Amount', tax: 'Tax' },
};

/** What an import adds to every format. */
const OF_MONTH = { taxPercent: '10', timeZone: 'Australia/Sydney' };

/** Without a sink, every row goes to the reader. With one, `coded` counts those that did. */
async function read(bytes, format, withSink) {
  const [lines, problems] = [[], []];
  const coder = new LineCoder();
  let coded = 0;
  const code = coder.code.bind(coder);
  coder.code = (line, model) => ((coded += model ? 0 : 1), code(line, model));

  const add = (line) => lines.push(JSON.stringify(coder.decode(line)));
  const sink = { coder, add, expect: (services) => services.fill(0) };

  const summary = await readLines(
    inChunks(bytes, 50_000),
    {
      ...formatDefinitionSchema.parse({ kind: 'table', columns: COLUMNS, ...format }),
      ...OF_MONTH,
    },
    (part) => {
      lines.push(...part.lines.map((line) => JSON.stringify(line)));
      problems.push(...part.problems);
    },
    withSink ? sink : undefined,
  );
  return { lines, problems, summary, coded };
}

/** Lines that cost nothing, to fill the sample: the rows in it all go to the reader. */
const OPENING = [
  HEADINGS,
  ...Array(2000).fill(['A1', '2026-11-01', '', '', '0', '', '0', '0', '']),
];

describe('plain rows', () => {
  it('are read without the reader, as carriers write them', async () => {
    const rows = Array.from({ length: 10_000 }, (_, at) => [
      ...[`04${at % 700}`, `${(at % 28) + 1}/11/2026 ${at % 24}:${10 + (at % 50)}:07`, 'Voice'],
      ...[`Call, ${at}`, `0:01:${10 + (at % 50)}`, 's', at % 2 ? `$${at}.50` : '($0.25)', '', at],
    ]);
    const text = [HEADINGS, ...rows, ['Total', '', '', '', '', '', '$25,001,250.00', '', '']]
      .map((cells) => `"${cells.join('","')}"\r\n`)
      .join('');

    const { lines, problems, coded } = await read(Buffer.from(text), {}, true);

    expect(problems).toEqual([]);
    expect(coded).toBeLessThan(3000);
    expect(lines).toHaveLength(10_000);
    expect(JSON.parse(lines.at(-1))).toEqual({
      ...{ row: 10_001, service: '04199', date: '2026-11-04', chargeType: 'VOICE' },
      ...{ description: 'Call, 9999', quantity: '119', unit: 's', amount: '9999.50', tax: '0' },
    });
  });

  it('have their tax taken out and their quantities rounded, without the reader', async () => {
    const rows = Array(10_000).fill('Ü1,2026-11-03,Voice,Call 😀,61,s,1.10,,');
    const text = [HEADINGS, ...rows, 'Ü1,2026-11-03,Voice,Call 😀,95,s,3.30,,', ''].join('\n');
    const format = {
      ...{ columns: { ...COLUMNS, tax: undefined }, amountsIncludeTax: true },
      roundUp: { first: '60', step: '30' },
    };

    const reader = jest.spyOn(TableReader.prototype, 'read');
    const { lines } = await read(Buffer.from(text), format, true);
    const rowsRead = reader.mock.calls.length;
    reader.mockRestore();

    expect(rowsRead).toBeLessThan(3500);
    expect(JSON.parse(lines.at(-1))).toEqual({
      ...{ row: 10_002, service: 'Ü1', date: '2026-11-03', chargeType: 'VOICE', unit: 's' },
      ...{ description: 'Call 😀 (95 s before rounding)', quantity: '120' },
      ...{ amount: '3', tax: '0.30', taxImplied: true },
    });
  });

  const mostly = (usual, odd) =>
    fc.oneof({ arbitrary: usual, weight: 24 }, { arbitrary: odd, weight: 1 });
  const oneOf = (...values) => fc.constantFrom(...values);
  const words = oneOf(
    ...['', ' ', 'NULL', 'Total', 'Subtotal', 'Total for A1', 'GST', 'Payment', 'Net', 'Amount'],
    ...['Balance forward', 'Invoice: 7', 'a"b', 'a\nb', 'a,b;c', '#N/A', '1.2E+11', 'é€', 'ÄÖÜß'],
    ...['="01"', ' A1 ', 'a\0b', '\u0001', '-', '😀', 'x'.repeat(201)],
  );
  const digits = mostly(
    fc.oneof(fc.stringMatching(/^\d$/), fc.stringMatching(/^\d\d?\.\d\d\d?$/)),
    fc.stringMatching(/^(\d{1,11}(\.\d{1,11})?|0|0\.00|1,\d{3}|[.,]5|1[.,]|1E2|\d:\d\d(:\d\d)?)$/),
  );
  const dressings = oneOf(
    ...['#', '#', '#', '-#', '$#', '($#)', '-$#', '# CR', '#c', ' # ', 'USD #', '€#', '#-'],
    ...['# GB', '#s', '# min', '0:0#:30', '#%', '', 'Free', '-'],
  );
  const date = mostly(oneOf('2026-11-03', '3/11/2026', '3/12/26'), oneOf('13/11/26', '11/13/26'));
  const time = fc.stringMatching(/^([ T]\d\d?:\d\d(:\d\d(\.\d)?)?( pm|Z|\+10:00)?)?$/);

  /** A file has few patterns, so that each comes again with other digits. */
  const pattern = fc.record({
    type: mostly(oneOf('DATA', 'voice'), words),
    unit: mostly(oneOf('MB', 's', ''), words),
    dressings: fc.tuple(
      fc.oneof(oneOf('#', '# GB', '0:1#:30', ''), dressings),
      dressings,
      oneOf('#', '#', '', '$#'),
    ),
  });
  const row = fc.record({
    pattern: fc.nat(),
    service: mostly(oneOf('A1', 'A1', 'B2', '491570006'), words),
    date: mostly(
      fc.tuple(date, time).map((parts) => parts.join('')),
      fc.oneof(words, oneOf('1793664000', 'Nov 2026', '10:30 3/11/26', '31/11/26')),
    ),
    text: mostly(oneOf('Data', 'Call', ''), words),
    digits: fc.tuple(digits, digits, oneOf('0', '0.10', '0.25')),
    note: mostly(oneOf('', 'x', 'x'), words),
    damage: mostly(fc.constant(null), oneOf('short', 'long', 'padded', 'quote', 'blank', 'total')),
  });

  const note = (test) => [{ column: 'Note', ...test }];
  const settings = fc
    .subarray(
      [
        ...[{ where: note({ notEquals: 'x' }) }, { creditWhere: note({ equals: 'x' }) }],
        ...[{ taxWhere: note({ equals: 'x' }) }, { draftWhere: note({ equals: 'x' }) }],
        { chargeTypeRules: [{ chargeType: 'CALL', where: [{ column: 'Text', equals: 'Call' }] }] },
        {
          chargeTypeRules: [
            { chargeType: 'X', where: note({ equals: 'x' }), roundUp: { first: '2', step: '2' } },
          ],
        },
        ...[
          { invoice: { number: { column: 'Note' } } },
          { invoice: { number: { label: 'Invoice' } } },
        ],
        { invoice: { total: { column: 'Amount', row: 2030 } } },
        ...[{ flipSign: true }, { blankIsZero: true }, { totalRows: false }, { dateOrder: 'MDY' }],
        ...[{ amountsIncludeTax: true }, { taxFreeWhere: note({ equals: 'x' }) }],
        ...[{ roundUp: { first: '2', step: '3' } }, { impliedDecimals: { amount: 2 } }],
        ...[{ currency: 'EUR' }, { identifiers: { australianPhone: true } }],
        { description: 'Other', quantity: '1', unit: 'each', service: 'Z9' },
        ...['date', 'amount', 'tax', 'tax', 'description'].map((field) => ({
          columns: { ...COLUMNS, [field]: undefined },
        })),
        {
          ...{ header: false, skipRows: 1 },
          columns: { service: 1, date: 2, quantity: 5, amount: 7 },
        },
      ],
      { maxLength: 3 },
    )
    .map((some) => Object.assign({}, ...some))
    .filter(
      (format) =>
        formatDefinitionSchema.safeParse({ kind: 'table', columns: COLUMNS, ...format }).success,
    );

  const saving = fc.record({
    separator: oneOf(',', ',', ';', '\t'),
    end: oneOf('\n', '\r\n', '\r'),
    quoted: fc.boolean(),
    decimalComma: oneOf(false, false, true),
    encoding: oneOf('utf-8', 'utf-8', 'windows-1252', 'utf-16le'),
    isEnded: fc.boolean(),
    isZippedTwice: oneOf(false, false, false, true),
    /** How far into the rows a block of the file ends. */
    cut: fc.nat(10_000),
  });

  function cellsOf(patterns, { damage, digits, ...row }) {
    const { type, unit, dressings } = patterns[row.pattern % patterns.length];
    const [quantity, amount, tax] = dressings.map((each, at) => each.replace('#', digits[at]));
    const cells = [row.service, row.date, type, row.text, quantity, unit, amount, tax, row.note];

    if (damage === 'total') return [row.service, '', '', 'Total', '', '', amount, '', ''];
    if (damage === 'short') return cells.slice(0, -1);
    if (damage === 'long') return [...cells, row.text];
    return damage === 'blank' ? [] : cells;
  }

  function save(patterns, rows, how) {
    const { separator, end, quoted, decimalComma, encoding } = how;

    function lineOf(cells, damage) {
      const line = cells
        .map((cell, at) => (decimalComma && at >= 4 ? cell.replace('.', ',') : cell))
        .map((cell) => (quoted || /[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
        .join(damage === 'padded' ? `${separator} ` : separator);
      return (damage === 'quote' ? `"${line}` : line) + end;
    }

    // Empty lines fill the block that the sample ends in, and all but `cut` of the next.
    const start = OPENING.map((cells) => lineOf(cells)).join('');
    const block = BLOCK_BYTES / (encoding === 'utf-16le' ? 2 : 1);
    const filled = start.padEnd((Math.ceil(start.length / block) + 1) * block - how.cut, '\n');

    const text = filled + rows.map((each) => lineOf(cellsOf(patterns, each), each.damage)).join('');
    const bytes = iconv.encode(how.isEnded ? text : text.slice(0, -end.length), encoding);
    return how.isZippedTwice ? zipOf({ 'a.csv': bytes, 'b.csv': bytes }) : bytes;
  }

  it('give the same lines, problems and summary as the reader does', async () => {
    const patterns = fc.array(pattern, { minLength: 1, maxLength: 3 });
    const rows = fc.array(row, { minLength: 300, maxLength: 300 });
    let plainRows = 0;

    await fc.assert(
      fc.asyncProperty(patterns, rows, saving, settings, async (patterns, rows, how, format) => {
        const bytes = save(patterns, rows, how);
        const all = { ...format, ...(how.isZippedTwice && { entry: '*' }) };

        const { coded, ...found } = await read(bytes, all, true);
        const { lines, problems, summary } = await read(bytes, all, false);

        expect(found.lines.join('\n')).toBe(lines.join('\n'));
        expect([found.problems, found.summary]).toEqual([problems, summary]);
        plainRows += lines.length - coded;
      }),
      { seed: SEED, numRuns: Math.ceil(RUNS), endOnFailure: true },
    );
    expect(plainRows).toBeGreaterThan(RUNS * 30);
  });
});
