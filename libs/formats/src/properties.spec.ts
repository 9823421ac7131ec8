import { gzipSync } from 'node:zlib';
import { inspectionSchema } from '@preprocessor/contracts';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { builtInFormats, inspectFile } from '.';
import { BASIC, inChunks, sourceOf, workbookOf, zipOf } from './read.fixture';
import { RowSplitter } from './rows/row-splitter';

const SEED = Number(process.env.PROPERTY_SEED ?? 20261103);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 300);
const settings = { seed: SEED, numRuns: RUNS };
jest.setTimeout(RUNS * 400);

const textOf = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 12 });
const separators = fc.constantFrom(',', ';', '\t', '|');
const lineEnds = fc.constantFrom('\n', '\r\n', '\r');

// The euro sign has a space before it, as Windows-1252's bytes for "é€€" are valid UTF-8 too.
const line = fc.record({
  service: textOf('0123AZéü-, ').map((text) => `S${text}1`),
  description: textOf([...'ab ,;|\t"\'é', ' €']).map((text) => `d${text}z`),
  date: fc
    .date({ min: new Date('2001-01-01'), max: new Date('2060-01-01'), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 10)),
  amount: fc.stringMatching(/^-?[1-9]\d{0,7}\.\d\d$/),
});

const saving = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  addBOM: fc.boolean(),
  delimiter: separators,
  record_delimiter: lineEnds,
  quoted: fc.boolean(),
  order: fc.shuffledSubarray(['service', 'description', 'date', 'amount'], { minLength: 4 }),
  titles: fc.subarray([['Monthly bill'], ['Account', '7001'], []]),
  decimalComma: fc.boolean(),
  accounting: fc.boolean(),
  dayFirst: fc.boolean(),
  pack: fc.constantFrom(
    (bytes) => bytes,
    gzipSync,
    (bytes) => zipOf({ 'bill.csv': bytes }),
  ),
  chunkSize: fc.integer({ min: 1, max: 300 }),
});

function save(lines, how) {
  const amountOf = (amount) => {
    const dressed = how.accounting
      ? amount
          .replace(/\B(?=(\d{3})+\.)/g, ',')
          .replace(/^-(.*)/, '($1)')
          .replace(/^/, ' $$')
      : amount;
    return how.decimalComma
      ? dressed.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))
      : dressed;
  };

  const rows = lines.map(({ date, amount, ...texts }) => {
    const written = how.dayFirst ? date.split('-').reverse().join('/') : date;
    return how.order.map((name) => ({ ...texts, date: written, amount: amountOf(amount) })[name]);
  });

  const { delimiter, record_delimiter, quoted } = how;
  const table = [...how.titles, how.order.map((name) => name.toUpperCase()), ...rows];
  const text = stringify(table, { delimiter, record_delimiter, quoted });
  return how.pack(iconv.encode(text, how.encoding, { addBOM: how.addBOM }));
}

describe('any table', () => {
  it('reads the same however it was saved, packed and delivered', async () => {
    const format = { ...BASIC, columns: { ...BASIC.columns, description: 'Description' } };

    await fc.assert(
      fc.asyncProperty(fc.array(line, { minLength: 1 }), saving, async (lines, how) => {
        const result = await inspectFile(inChunks(save(lines, how), how.chunkSize), format);

        expect(result.problems).toEqual([]);
        expect(result.lines).toMatchObject(lines.map((each) => ({ ...each })));
      }),
      settings,
    );
  });

  it('splits into the same cells wherever its text is cut', () => {
    const rows = fc.array(fc.array(textOf('a ,;|\t"\né'), { minLength: 2 }));

    fc.assert(
      fc.property(
        rows,
        separators,
        lineEnds,
        fc.integer({ min: 1, max: 9 }),
        (table, delimiter, end, size) => {
          const text = stringify(table, { delimiter, record_delimiter: end, quoted_match: /\n/ });
          const splitter = new RowSplitter(delimiter);
          const pieces = text.match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];

          const split = [
            ...pieces.flatMap((piece) => [...splitter.split(piece)]),
            ...splitter.split('', true),
          ];
          expect(split.map(({ cells }) => cells)).toEqual(table);
        },
      ),
      settings,
    );
  });

  it.each(['utf-8', 'utf-16le'])(
    'keeps whole the characters that straddle blocks of %s',
    async (encoding) => {
      const text = `\uFEFFService,Date,Amount\r\n${'"é€😀",,1\r\n'.repeat(30_000)}`;
      const { totals } = await inspectFile(sourceOf(iconv.encode(text, encoding)), BASIC);
      expect(totals).toMatchObject([{ service: 'é€😀', amount: '30000' }]);
    },
  );
});

describe('any bytes', () => {
  const span = (start) => ({ start, width: 4 });
  const formats = fc.constantFrom(
    undefined,
    BASIC,
    {
      kind: 'table',
      header: false,
      columns: { service: 1, quantity: 2, amount: 3 },
      amountsIncludeTax: true,
    },
    { kind: 'fixed-width', columns: { service: span(1), amount: span(6) } },
    ...Object.values(builtInFormats).map(({ definition }) => definition),
  );

  const fragments = textOf([
    ...['Service,Date,Amount\n', '100,NEM12\n', '200,N,,,E1,,,kWh,720\n', '300,20261101,', '900'],
    ...['Total', 'GST', 'DS', 'A', '1', '1.5', '-', '1:00', '1/1/26', '  ', '<a>', '</a>', '\0'],
    ...[',', ',', ',', ';', '"', '\n', '\n', '\r'],
  ]);

  const damaged = (files) =>
    fc
      .tuple(
        fc.constantFrom(...files),
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
        fc.nat(3),
      )
      .map(([file, changes, cut]) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        return bytes.subarray(0, bytes.length - cut);
      });

  async function expectAnAccount(bytes, format) {
    const result = inspectionSchema.parse(await inspectFile(sourceOf(bytes), format));

    expect(result.rowsRead).toBe(result.lineCount + result.rowsSkipped + result.rowsWithProblems);
    expect(result.lineCount + result.errorCount).toBeGreaterThan(0);
    expect(JSON.stringify([result.lines, result.problems, result.invoice])).not.toContain(
      '\\u0000',
    );
  }

  it('give lines or errors, and never a crash', async () => {
    const csv = 'Service,Date,Amount\nA,1/1/26,1.5\n';
    const bytes = fc.oneof(
      fc.uint8Array({ size: 'medium' }),
      fc.array(fragments).map((texts) => texts.join('')),
      damaged([csv, gzipSync(csv), zipOf({ 'a.csv': csv })]),
    );
    await fc.assert(fc.asyncProperty(bytes, formats, expectAnAccount), {
      ...settings,
      numRuns: RUNS * 3,
    });
  });

  it('do so as a damaged workbook too', async () => {
    const sheets = {
      Bill: [
        ['Service', 'Date', 'Amount'],
        ['A', null, 1],
      ],
    };
    const books = damaged([workbookOf(sheets), workbookOf(sheets, { bookType: 'xls' })]);
    await fc.assert(fc.asyncProperty(books, fc.constant(BASIC), expectAnAccount), {
      ...settings,
      numRuns: Math.ceil(RUNS / 20),
    });
  });
});
