import { gzipSync } from 'node:zlib';
import { LIMITS, readLines } from '.';
import { BASIC, inChunks, read, sourceOf, zipOf } from './read.fixture';

const CSV = 'Service,Date,Amount\nA1,1/11/2026,12.50\n';
const LONG = Buffer.from(`Service,Date,Amount\n${'A1,1/11/2026,0.01\n'.repeat(50_000)}`);

describe('readLines', () => {
  it('hands on parts one at a time, and reads no further ahead than it needs', async () => {
    const parts = [];
    let busy = false;

    const summary = await readLines(inChunks(LONG, 1000), BASIC, async ({ lines, bytesRead }) => {
      expect(busy).toBe(false);
      busy = true;
      await new Promise(setImmediate);
      parts.push({ count: lines.length, bytesRead });
      busy = false;
    });

    expect(summary.rowsRead).toBe(50_000);
    expect(Math.max(...parts.map(({ count }) => count))).toBeLessThan(10_000);
    expect(parts[0].bytesRead).toBeLessThan(200_000);
    expect(parts.at(-1).bytesRead).toBe(900_020);
  });

  it.each([
    ['plain', LONG],
    ['gzip', gzipSync(LONG, { level: 0 })],
    ['zip', zipOf({ 'bill.csv': LONG })],
  ])("throws the source's own failure, and does not blame a %s file", async (_, bytes) => {
    const failure = new Error('The connection was lost.');
    const source = {
      size: bytes.length,
      async *read(start = 0, end = bytes.length) {
        yield bytes.subarray(start, Math.min(end, bytes.length - 30));
        if (end > bytes.length - 30) throw failure;
      },
    };

    await expect(readLines(source, BASIC, () => undefined)).rejects.toBe(failure);
  });

  it("throws the caller's failure, and closes every read that it began", async () => {
    const failure = new Error('The copy failed.');
    let open = 0;
    const source = {
      size: LONG.length,
      async *read(start, end) {
        open++;
        try {
          yield* inChunks(LONG, 1000).read(start, end);
        } finally {
          open--;
        }
      },
    };

    await expect(readLines(source, BASIC, () => Promise.reject(failure))).rejects.toBe(failure);
    expect(open).toBe(0);
  });
});

describe('a packed file', () => {
  it.each([
    ['gzip', gzipSync(CSV)],
    [
      'a zip with other things in it',
      zipOf({ '__MACOSX/._a.csv': 'x', 'a.pdf': 'x', 'a.csv': CSV }),
    ],
    ['gzip in a zip in a zip', zipOf({ 'a.zip': zipOf({ 'a.gz': gzipSync(CSV) }) })],
  ])('is read from %s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({ amount: '12.50', found: [] });
  });

  it('needs to be told which of several files to read', async () => {
    const zip = zipOf({ 'summary.csv': 'x', 'detail-11.csv': CSV });

    expect((await read(zip)).found).toEqual(['error ambiguous-entry']);
    expect((await read(zip, { ...BASIC, entry: 'Detail' })).amount).toBe('12.50');
  });

  it.each([
    ['a cut gzip', gzipSync(LONG).subarray(0, -20)],
    ['a cut zip', zipOf({ 'a.csv': CSV }).subarray(0, -10)],
    ['a wrong checksum', zipOf({ 'a.csv': CSV }, { checksum: 1 })],
    ['more than it declares', zipOf({ 'a.csv': CSV }, { size: 5 })],
  ])('is refused for %s', async (_, bytes) => {
    expect((await read(bytes)).found).toEqual(['error unreadable-file']);
  });
});

describe('limits', () => {
  it('refuses a file that is too large without reading it', async () => {
    const source = { size: LIMITS.fileBytes + 1, read: jest.fn() };
    const problems = [];
    await readLines(source, BASIC, (part) => void problems.push(...part.problems));

    expect(problems).toMatchObject([
      { code: 'too-large', message: expect.stringContaining('2,048 MB') },
    ]);
    expect(source.read).not.toHaveBeenCalled();
  });

  it.each([
    [
      'a zip that unpacks to too much',
      () => zipOf({ 'a.csv': CSV }, { size: 2 ** 31 }),
      'error too-large',
    ],
    [
      'a workbook that does',
      () => zipOf({ 'xl/workbook.xml': '' }, { size: 2 ** 30 }),
      'error too-large',
    ],
    ['a gzip that does', () => gzipSync(`${' '.repeat(999_999)}\n`.repeat(70)), 'error too-large'],
    [
      'endless packing',
      () => [1, 2, 3, 4, 5].reduce((bytes) => gzipSync(bytes), CSV),
      'error too-large',
    ],
    ['an endless row', () => `${CSV}"${'x\n'.repeat(600_000)}`, 'error row-too-long 3'],
  ])('refuses %s', async (_, content, problem) => {
    expect((await read(content())).found).toEqual([problem]);
  });

  it('stops once so many rows have failed that the format must be wrong', async () => {
    let last;
    const source = sourceOf(`Service,Date,Amount\n${'A,,x\n'.repeat(100_500)}`);
    const summary = await readLines(source, BASIC, ({ problems }) => void (last = problems.at(-1)));

    expect([last.code, summary.rowsWithProblems]).toEqual(['too-many-problems', 100_000]);
  });
});
