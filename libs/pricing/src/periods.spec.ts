import { addMonths, dateName, daysFromTo, inForce, lastDay, periodName } from './periods';

describe('periods', () => {
  it('knows the length of each month', () => {
    expect(['2026-11', '2026-12', '2028-02', '2100-02'].map(lastDay)).toEqual([
      '2026-11-30',
      '2026-12-31',
      '2028-02-29',
      '2100-02-28',
    ]);
  });

  it('moves across years', () => {
    expect([addMonths('2026-12', 1), addMonths('2026-01', -13)]).toEqual(['2027-01', '2024-12']);
  });

  it('counts both ends of a range of days', () => {
    expect(daysFromTo('2026-11-08', '2026-11-30')).toBe(23);
  });

  it('finds what is in force, in whatever order it is listed', () => {
    const dated = [{ from: '2026-12' }, { from: '2026-01' }, { from: '2026-06' }];
    expect(inForce(dated, '2026-11')).toEqual([{ from: '2026-06' }]);
    expect(inForce(dated, '2025-12')).toEqual([]);
  });

  it('names months and days', () => {
    expect([periodName('2026-09'), dateName('2026-09-03')]).toEqual([
      'September 2026',
      '3 Sep 2026',
    ]);
  });
});
