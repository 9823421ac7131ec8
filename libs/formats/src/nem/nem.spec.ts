import { read, zipOf } from '../read.fixture';

const day = (date, reading, count = 48, flag = 'A') =>
  `300,${date},${`${reading},`.repeat(count)}${flag},,,`;
const channel = (suffix, unit, minutes = 30) =>
  `200,6001234567,E1B1Q1,1,${suffix},N1,M1,${unit},${minutes},`;
const readNem = (...records) =>
  read(['100,NEM12,202612010000,MDP,RET', ...records].join('\n'), { kind: 'nem' });

describe('NEM12', () => {
  it('gives a line for each channel and day, in thousands of its unit', async () => {
    const { lines, found, rowsRead } = await readNem(
      ...[channel('E1', 'WH'), day(20261101, 125), day(20261102, 0)],
      ...[channel('B1', 'MWh', 15), day(20261101, '0.001', 96)],
      ...[channel('Q1', 'kvarh'), day(20261101, '.5'), '900'],
    );

    expect(
      lines.map(({ date, chargeType, quantity, unit }) => [date, chargeType, quantity, unit]),
    ).toEqual([
      ['2026-11-01', 'E1', '6.000', 'kWh'],
      ['2026-11-02', 'E1', '0.000', 'kWh'],
      ['2026-11-01', 'B1', '96', 'kWh'],
      ['2026-11-01', 'Q1', '24.0', 'kVArh'],
    ]);
    expect([found, rowsRead]).toEqual([[], 9]);
  });

  it.each([
    [
      'too few readings',
      [channel('E1', 'kWh'), day(20261101, 1, 47), '900'],
      ['error wrong-interval-count 3'],
    ],
    ['a bad reading', [channel('E1', 'kWh'), day(20261101, 'x'), '900'], ['error bad-quantity 3']],
    [
      'a reading with a comma',
      [channel('E1', 'kWh'), day(20261101, '"1,111"'), '900'],
      ['error bad-quantity 3'],
    ],
    ['no end record', [channel('E1', 'kWh'), day(20261101, 1)], ['error cut-short']],
    ['no unit', [channel('E1', ''), day(20261101, 1), '900'], ['warning no-unit 2']],
    [
      'estimates',
      [channel('E1', 'kWh'), day(20261101, 1, 48, 'V'), '400,1,48,E52,,', '900'],
      ['warning estimated-reading 4'],
    ],
    [
      'a day twice',
      [channel('E1', 'kWh'), day(20261101, 1), day(20261101, 2), '900'],
      ['warning day-repeated 3'],
    ],
    [
      'an unreadable channel',
      [channel('E1', 'kWh'), channel('B1', 'kWh', 7), day(20261101, 1), '900'],
      ['error bad-record 3', 'error bad-record 4'],
    ],
  ])('reports %s', async (_, records, found) => {
    expect((await readNem(...records)).found).toEqual(found);
  });

  it('reads decimal commas among semicolons, and never takes a point there for thousands', async () => {
    const records = [
      '100;NEM12',
      '200;N1;;;E1;;;kWh;720',
      '300;20261101;1,111;1,5;A',
      '300;20261102;1,111;1.111;A',
      '900',
    ];
    const { lines, found } = await read(records.join('\n'), { kind: 'nem' });
    expect([lines[0].quantity, found]).toEqual(['2.611', ['error bad-quantity 4']]);
  });

  it('refuses another kind of table', async () => {
    expect((await read('Service,Amount\nA,1', { kind: 'nem' })).found).toEqual([
      'error wrong-kind',
    ]);
  });
});

describe('a revision within a file', () => {
  const stamped = (reading, updated, flag = 'A') => day(20261101, reading, 48, flag) + updated;
  const E1 = channel('E1', 'kWh');

  it.each([
    ['after', [stamped(1, '20261102010000', 'E52'), stamped(2, '20261120010000')], 4, 3],
    ['before', [stamped(2, '202611200100'), stamped(1, '20261102010000', 'E52')], 3, 4],
    ['after, at the same time as', [stamped(1, '20261102'), stamped(2, '20261102')], 4, 3],
    ["with only its file's time, before", [stamped(2, ''), stamped(1, '20261102010000')], 3, 4],
  ])('stands when it comes %s what it revises', async (_, days, row, replaced) => {
    const { lines, found, rowsSkipped } = await readNem(E1, ...days, '900');

    expect(lines).toMatchObject([{ row, quantity: '96' }]);
    expect([found, rowsSkipped]).toEqual([[`warning day-repeated ${replaced}`], 4]);
  });

  it('may be in another file of a zip, whose rows are numbered on', async () => {
    const zip = zipOf({
      'a.csv': ['100,NEM12', E1, stamped(1, '20261102'), '900'].join('\n'),
      'b.csv': ['100,NEM12', E1, stamped(2, '20261120')].join('\n'),
    });
    const { lines, problems } = await read(zip, { kind: 'nem' });

    expect(lines).toMatchObject([{ row: 7, quantity: '96' }]);
    expect(problems).toMatchObject([
      { code: 'cut-short', message: expect.stringContaining('b.csv has no end record') },
      { code: 'day-repeated', row: 3 },
    ]);
  });

  it('replaces nothing if it cannot be read', async () => {
    const { lines } = await readNem(E1, stamped(1, '20261102'), stamped('x', '20261120'), '900');
    expect(lines).toMatchObject([{ quantity: '48' }]);
  });

  it('is not what a second meter gives on the day of an exchange', async () => {
    const { totals, found } = await readNem(
      ...[E1, stamped(1, '20261102'), E1.replace('M1', 'M2'), stamped(2, '20261103'), '900'],
    );
    expect([totals[0].quantity, found]).toEqual(['144', ['warning two-meters 5']]);
  });
});

it("gives a channel of power its month's highest reading, and never a sum", async () => {
  const { lines, rowsRead } = await readNem(
    ...[
      channel('D1', 'kW'),
      day(20261103, 7),
      day(20261102, 7),
      day(20261101, 9),
      day(20261201, 2),
    ],
    ...[day(20261101, 5), channel('T1', 'MVA'), day(20261101, '0.004'), '900'],
  );

  expect(lines.map(({ row, date, quantity, unit }) => [row, date, quantity, unit])).toEqual([
    [4, '2026-11-02', '7', 'kW'],
    [6, '2026-12-01', '2', 'kW'],
    [9, '2026-11-01', '4', 'kVA'],
  ]);
  expect(rowsRead).toBe(10);
});

describe('NEM13', () => {
  it('replaces an estimate with the reads that overlap it, and keeps the one before', async () => {
    const record = (from, to, quantity, updated, suffix = 11) =>
      `250,N1,11,1,${suffix},11,M2,E,1,${from}080000,A,,,2,${to}090000,A,,,${quantity},kWh,,${updated},`;
    const { lines } = await readNem(
      record(20260601, 20260901, 300, 20260902),
      record(20260901, 20261128, 410, 20261129),
      record(20260901, 20261130, 400, 20260902),
      record(20260901, 20261130, 50, 20260902, 41),
      '900',
    );
    expect(lines.map(({ quantity }) => quantity)).toEqual(['300', '410', '50']);
  });

  it('takes the stated quantity, not the difference of the reads', async () => {
    const { lines } = await read(
      '100,NEM13,202612010000,MDP,RET\n' +
        '250,6007654321,11,1,11,11,M2,E,000100,20260901080000,A,,,000110,20261130080000,A,,,400,kWh,,,\n900',
      { kind: 'nem' },
    );
    expect(lines).toMatchObject([
      { service: '6007654321', chargeType: '11', date: '2026-11-30', quantity: '400' },
    ]);
  });
});
