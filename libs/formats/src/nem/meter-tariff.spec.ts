import { formatDefinitionSchema } from '@preprocessor/contracts';
import { read } from '../read.fixture';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];
const PEAK = { chargeType: 'Peak', days: WEEKDAYS, from: '16:00', to: '20:00' };
const TIME_OF_USE = [
  PEAK,
  { chargeType: 'SHOULDER', days: WEEKDAYS, from: '07:00', to: '22:00' },
  { chargeType: 'OFF' },
];

const channel = (suffix = 'E1', unit = 'kWh', minutes = 30, nmi = 'N1') =>
  `200,${nmi},,,${suffix},,M1,${unit},${minutes},`;
const day = (date: number, readingAt: (at: number) => number | string = () => 1, count = 48) =>
  `300,${date},${Array.from({ length: count }, (_, at) => readingAt(at)).join()},A,,,`;

/** Each half hour reads its own number, from 1, so that a sum says which ones it took. */
const numbered = (at: number) => at + 1;
const only = (readings: Record<number, number>) => (at: number) => readings[at] ?? 0;

async function readMeter(settings: object, ...records: string[]) {
  const result = await read(['100,NEM12', ...records, '900'].join('\n'), {
    kind: 'nem',
    ...settings,
  });
  const brief = result.lines.map(
    ({ date, chargeType, quantity, unit }) => `${date.slice(5)} ${chargeType} ${quantity} ${unit}`,
  );
  return { ...result, brief };
}

describe('time of use', () => {
  it('sorts by weekday, holiday and time, and counts each row once', async () => {
    const { brief, found, rowsRead } = await readMeter(
      { timeOfUse: TIME_OF_USE, holidays: ['2026-11-03'] },
      ...[channel(), day(20261102, numbered), day(20261103), day(20261107)],
    );

    // Peak is readings 33 to 40. Shoulder is 15 to 32, and 41 to 44.
    expect(brief).toEqual([
      '11-02 OFF 291 kWh',
      '11-02 SHOULDER 593 kWh',
      '11-02 PEAK 292 kWh',
      '11-03 OFF 48 kWh',
      '11-07 OFF 48 kWh',
    ]);
    expect([found, rowsRead]).toEqual([[], 6]);
  });

  it('runs a window over midnight, and leaves the rest and other channels under their suffix', async () => {
    const { brief } = await readMeter(
      { timeOfUse: [{ chargeType: 'NIGHT', from: '23:00', to: '01:30' }] },
      ...[channel('E1', 'Wh', 5), day(20261102, () => 100, 288), channel('E2'), day(20261102)],
    );
    expect(brief).toEqual(['11-02 NIGHT 3.000 kWh', '11-02 E1 25.800 kWh', '11-02 E2 48 kWh']);
  });

  it.each([
    ['market time, in summer', undefined, 20261102, '16:00', '16:30', '33'],
    ['Sydney, in summer', 'Australia/Sydney', 20261102, '16:00', '16:30', '31'],
    ['Adelaide, in winter', 'Australia/Adelaide', 20260701, '16:00', '16:30', '34'],
    ['the day that clocks go forward, before', 'Australia/Sydney', 20261004, '01:30', '02:00', '4'],
    [
      'that day, in the hour that is skipped',
      'Australia/Sydney',
      20261004,
      '02:00',
      '03:00',
      undefined,
    ],
    ['that day, after', 'Australia/Sydney', 20261004, '03:00', '03:30', '5'],
    ['the day that clocks go back, before', 'Australia/Sydney', 20260405, '01:00', '01:30', '1'],
    [
      'that day, in the hour that comes twice',
      'Australia/Sydney',
      20260405,
      '02:00',
      '03:00',
      '18',
    ],
    ['that day, after it', 'Australia/Sydney', 20260405, '03:00', '03:30', '7'],
  ])('follows the clock: %s', async (_, timeZone, date, from, to, expected) => {
    const { totals } = await readMeter(
      { timeZone, timeOfUse: [{ chargeType: 'IN', from, to }] },
      channel(),
      day(date, numbered),
    );

    expect(totals.find(({ chargeType }) => chargeType === 'IN')?.quantity).toBe(expected);
    expect(totals.reduce((all, { quantity }) => all + Number(quantity), 0)).toBe(1176);
  });

  it('takes the last hour of a summer day as the local day after, and keeps its date', async () => {
    const { brief } = await readMeter(
      {
        timeZone: 'Australia/Sydney',
        holidays: ['2026-12-01'],
        timeOfUse: [{ chargeType: 'HOLIDAY', days: ['holiday'] }],
      },
      ...[channel(), day(20261130)],
    );
    expect(brief).toEqual(['11-30 E1 46 kWh', '11-30 HOLIDAY 2 kWh']);
  });
});

describe('demand', () => {
  const DEMAND = { ...PEAK, chargeType: 'DEMAND' };

  it("is twice the window's highest half hour, for each meter and month", async () => {
    const { lines } = await readMeter(
      { demand: [DEMAND] },
      ...[
        channel(),
        day(20261102, only({ 31: 9, 32: 2, 40: 9 })),
        day(20261103, only({ 39: 4.8 })),
      ],
      ...[day(20261107, () => 9), day(20261201, only({ 33: 1 }))],
      ...[channel('E1', 'kWh', 30, 'N2'), day(20261107)],
    );

    expect(lines.filter(({ unit }) => unit === 'kW')).toMatchObject([
      {
        service: 'N1',
        row: 4,
        date: '2026-11-03',
        quantity: '9.6',
        description: 'Peak of 9.6 kW in the half hour from 19:30 on 2026-11-03',
      },
      { service: 'N1', row: 6, date: '2026-12-01', quantity: '2' },
      { service: 'N2', quantity: '0' },
    ]);
  });

  it('adds short intervals and the channels named, before it looks for the peak', async () => {
    const { brief } = await readMeter(
      { channels: ['E1', 'e2'], demand: [{ chargeType: 'KW' }] },
      ...[channel('E1', 'Wh', 15), day(20261102, only({ 0: 1000, 1: 1000, 2: 2500 }), 96)],
      ...[
        channel('E2'),
        day(20261102, only({ 0: 2, 5: 3 })),
        channel('E3'),
        day(20261102, () => 9),
      ],
    );
    expect(brief.at(-1)).toBe('11-02 KW 8.000 kW');
  });

  it('can be a line for each day, and is not doubled by a day that comes twice', async () => {
    const { brief, found } = await readMeter(
      { channels: ['E1', 'E2'], demand: [{ chargeType: 'KW', perDay: true }] },
      ...[channel(), day(20261102, () => 3), day(20261102, () => 3), day(20261103)],
    );

    expect(brief.slice(2)).toEqual(['11-02 KW 6 kW-day', '11-03 KW 6 kW-day']);
    expect(found).toEqual(['warning day-repeated 3', 'warning part-month 4']);
  });
});

it('gives one day of supply however many channels there are, and exports as usage', async () => {
  const { brief } = await readMeter(
    { supplyChargeType: 'Supply', exportChargeType: 'Feed-in' },
    ...[channel(), day(20261102), channel('B1'), day(20261102, () => '0.5')],
  );
  expect(brief).toEqual(['11-02 E1 48 kWh', '11-02 SUPPLY 1 day', '11-02 FEED-IN 24.0 kWh']);
});

it.each([
  ['hourly readings', [channel('E1', 'kWh', 60)], ['error bad-record 2']],
  [
    'demand in no known unit',
    [channel('E1', 'MJ'), channel('B1'), day(20261102)],
    ['error bad-unit 2'],
  ],
  [
    'a year with no holidays',
    [channel(), day(20270104)],
    ['warning holidays-missing 3', 'warning part-month 3'],
  ],
  [
    'NEM13',
    ['250,N1,11,1,11,11,M2,E,1,20260901080000,A,,,2,20261130080000,A,,,400,kWh,,,'],
    ['warning no-intervals 2'],
  ],
])('reports %s', async (_, records, found) => {
  const settings = { demand: [PEAK], holidays: ['2026-12-25'] };
  expect((await readMeter(settings, ...records)).found).toEqual(found);
});

it.each([
  [{ timeOfUse: [{ ...PEAK, from: '16:15' }] }, 'timeOfUse.0.from'],
  [{ timeOfUse: [{ ...PEAK, to: '16:00' }] }, 'timeOfUse.0.to'],
  [{ timeOfUse: [{ ...PEAK, days: ['weekday'] }] }, 'timeOfUse.0.days.0'],
  [{ timeOfUse: [PEAK], demand: [{ chargeType: 'PEAK' }] }, 'demand.0.chargeType'],
  [{ timeZone: 'Sydney' }, 'timeZone'],
  [{ holidays: ['25/12/2026'] }, 'holidays.0'],
])('refuses %j', (settings, path) => {
  const { error } = formatDefinitionSchema.safeParse({ kind: 'nem', ...settings });
  expect(error.issues.map((issue) => issue.path.join('.'))).toEqual([path]);
});
