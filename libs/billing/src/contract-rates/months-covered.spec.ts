import { monthsCovered } from './months-covered';

const UNDATED = {
  forPeriod: '2026-09',
  firstDate: null,
  lastDate: null,
  quantity: null,
  unit: null,
  lines: 1,
};

it.each([
  ['2026-07-01', '2026-09-30', ['2026-07', '2026-08', '2026-09']],
  ['2026-08-15', '2026-09-14', ['2026-08']],
  ['2026-08-01', '2026-09-01', ['2026-08']],
  ['2026-08-20', '2026-09-30', ['2026-08', '2026-09']],
  ['2026-12-01', '2027-01-31', ['2026-12', '2027-01']],
  ['2026-01-31', '2026-02-28', ['2026-01']],
  ['2026-10-01', '2026-10-01', ['2026-10']],
])('a line from %s to %s covers %j', (firstDate, lastDate, months) => {
  expect(monthsCovered({ ...UNDATED, firstDate, lastDate })).toEqual(months);
});

it.each([
  ['3', 'Months', 1, ['2026-09', '2026-10', '2026-11']],
  ['2', 'month', 2, ['2026-09']],
  ['0.5', 'mth', 1, ['2026-09']],
  ['3', 'each', 1, ['2026-09']],
])('%s %s on %i undated lines covers %j', (quantity, unit, lines, months) => {
  expect(monthsCovered({ ...UNDATED, quantity, unit, lines })).toEqual(months);
});
