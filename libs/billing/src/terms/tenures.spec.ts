import { payersIn } from './tenures';

const from = (date: string, customer: string, more = {}) => ({
  from: date.slice(0, 7),
  fromDay: Number(date.slice(8)),
  until: null,
  customer,
  costCentre: null,
  percent: '100',
  ...more,
});

const MOVED = [from('2026-01-01', 'A'), from('2026-09-21', 'B')];
const ALWAYS = { activeFrom: '2026-01-01', activeTo: null };

it.each([
  ['the month before a move', '2026-08', MOVED, {}, 'A 100'],
  ['the month of a move', '2026-09', MOVED, {}, 'A 66.66666667, B 33.33333333'],
  ['the month after a move', '2026-10', MOVED, {}, 'B 100'],
  ['a service that began that month', '2026-09', MOVED, { activeFrom: '2026-09-11' }, 'A 50, B 50'],
  ['one that ended before its move', '2026-09', MOVED, { activeTo: '2026-09-20' }, 'A 100'],
  ['the month after that', '2026-10', MOVED, { activeTo: '2026-09-20' }, 'A 100'],
  ['one that nobody had before', '2026-09', MOVED.slice(1), {}, 'B 100'],
  [
    'one that lay idle for some days',
    '2026-09',
    [from('2026-01-01', 'A', { until: '2026-09-10' }), MOVED[1]],
    {},
    'A 50, B 50',
  ],
  ['one that came back', '2026-09', [...MOVED, from('2026-09-24', 'A')], {}, 'A 90, B 10'],
])('gives the payers for %s', (_, month, allocations, life, payers) => {
  const { allocation } = payersIn(month, allocations, { ...ALWAYS, ...life });

  expect(allocation.map(({ customer, percent }) => `${customer} ${percent}`).join(', ')).toBe(
    payers,
  );
});
