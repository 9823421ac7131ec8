import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { readTable } from '../read-table';
import { BASIC, read, sourceOf, zipOf } from '../read.fixture';

function parquetOf(columns, options = {}) {
  const schema = columns.map((column) => ({ repetition_type: 'OPTIONAL', ...column }));
  return Buffer.from(
    parquetWriteBuffer({
      columnData: columns.map(({ name, data }) => ({ name, data })),
      schema: [{ name: 'root', num_children: columns.length }, ...schema],
      ...options,
    }),
  );
}

const decimal = (precision, scale) => ({ converted_type: 'DECIMAL', precision, scale });
const BILL = [
  { name: 'Service', type: 'BYTE_ARRAY', converted_type: 'UTF8', data: ['007', '008', '009'] },
  { name: 'Date', type: 'INT32', converted_type: 'DATE', data: [20760, 20761, 20762] },
  { name: 'Amount', type: 'INT64', ...decimal(18, 3), data: [1234n, -500n, 10n] },
];
const bill = parquetOf(BILL, { rowGroupSize: 2 });

describe('a Parquet file', () => {
  it.each([
    [{ type: 'INT32', ...decimal(9, 2) }, -5n, '-0.05'],
    [{ type: 'INT64', ...decimal(18, 2) }, 900719925474099301n, '9007199254740993.01'],
    [{ type: 'BYTE_ARRAY', ...decimal(38, 10) }, -12345678901234567891n, '-1234567890.1234567891'],
    [{ type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, ...decimal(38, 4) }, -1n, '-0.0001'],
    [{ type: 'DOUBLE' }, 0.1 + 0.2, '0.3'],
    [{ type: 'DOUBLE' }, -1.5e-9, '-0.0000000015'],
    [{ type: 'DOUBLE' }, NaN, '#NUM!'],
    [{ type: 'FLOAT' }, 19.99, '19.99'],
    [{ type: 'INT64' }, 9007199254740993n, '9007199254740993'],
    [{ type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }, 1793707200000n, '2026-11-03T12:00:00Z'],
    [{ type: 'DOUBLE' }, null, ''],
  ])('gives the value of %j exactly', async (type, value, text) => {
    const file = parquetOf([
      { name: 'A', ...type, data: [value] },
      { name: 'B', type: 'BOOLEAN', data: [true] },
    ]);
    expect((await readTable(sourceOf(file))).rows[1]).toEqual({ row: 2, cells: [text, 'TRUE'] });
  });

  it.each([
    ['alone', bill],
    ['in a zip', zipOf({ 'bill.parquet': bill })],
    ['in a gzip', gzipSync(bill)],
  ])('is read %s, across row groups, whatever the decimal mark', async (_, file) => {
    expect(await read(file, { ...BASIC, decimalMark: ',' })).toMatchObject({
      found: [],
      lines: [
        { row: 2, service: '007', date: '2026-11-03', amount: '1.234' },
        { row: 3, amount: '-0.500' },
        { row: 4, date: '2026-11-05', amount: '0.010' },
      ],
    });
  });

  it('is refused when a page does not say how long it is', async () => {
    // After the four letters come a page's type and its two sizes. A zero ends the header early.
    const file = Buffer.from(bill).fill(0, 8, 9);
    expect((await read(file)).problems).toMatchObject([
      { code: 'unreadable-file', message: expect.stringContaining('has a wrong header') },
    ]);
  });

  it('is refused when cut short', async () => {
    expect((await read(bill.subarray(0, -20))).found).toEqual(['error unreadable-file']);
  });
});
