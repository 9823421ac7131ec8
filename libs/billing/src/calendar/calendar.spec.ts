import { addBusinessDays } from './business-days';
import { periodOfRun, runsAfter } from './scheduled-runs';

const MELBOURNE = 'Australia/Melbourne';
const schedule = (day, time, month = 'previous') => ({ day, time, month, paused: false });
const runs = (when, after, count) =>
  runsAfter(when, MELBOURNE, new Date(after), count).map((run) => run.toJSDate().toISOString());

describe('a schedule in Melbourne', () => {
  it('bills the month just ended at 00:30 on the 1st, while it is still that month in UTC', () => {
    const at = new Date('2026-11-30T13:30:00Z');

    expect(periodOfRun(schedule(1, '00:30'), MELBOURNE, at)).toBe('2026-11');
    expect(periodOfRun(schedule(1, '00:30', 'current'), MELBOURNE, at)).toBe('2026-12');
  });

  it('keeps its local time over both changes of daylight saving', () => {
    expect(runs(schedule(1, '00:30'), '2026-09-15', 2)).toEqual([
      '2026-09-30T14:30:00.000Z',
      '2026-10-31T13:30:00.000Z',
    ]);
    expect(runs(schedule(1, '00:30'), '2027-03-15', 2)).toEqual([
      '2027-03-31T13:30:00.000Z',
      '2027-04-30T14:30:00.000Z',
    ]);
  });

  it('runs once on a day when its time is skipped, and in a month without its day', () => {
    expect(runs(schedule(4, '02:30'), '2026-10-01', 1)).toEqual(['2026-10-03T16:30:00.000Z']);
    expect(runs(schedule(31, '12:00'), '2027-02-01', 1)).toEqual(['2027-02-28T01:00:00.000Z']);
  });
});

describe('business days', () => {
  const calendar = {
    timeZone: MELBOURNE,
    businessDays: [1, 2, 3, 4, 5],
    holidays: ['2026-12-25', '2026-12-28'],
  };

  it.each([
    ['over a weekend', '2026-11-06T15:00+11:00', 2, '2026-11-10T15:00+11:00'],
    ['from a Sunday', '2026-11-08T15:00+11:00', 0.5, '2026-11-09T12:00+11:00'],
    ['to the end of a day', '2026-11-08T15:00+11:00', 2, '2026-11-10T23:59:59+11:00'],
    ['over holidays', '2026-12-24T09:00+11:00', 1, '2026-12-29T09:00+11:00'],
    ['over a change of clocks', '2026-10-02T15:00+10:00', 1, '2026-10-05T15:00+11:00'],
  ])('are counted %s', (_, from, days, due) => {
    expect(addBusinessDays(new Date(from), days, calendar)).toEqual(new Date(due));
  });
});
