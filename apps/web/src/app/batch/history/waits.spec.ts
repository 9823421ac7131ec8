import { withWaits } from './waits';

it('times each step from the step before, whatever was said or keyed between', () => {
  const events = [
    ['started', '2026-12-01T09:00:00Z'],
    ['uploaded', '2026-12-01T09:12:30Z'],
    ['imported', '2026-12-01T09:13:10Z'],
    ['keyed', '2026-12-01T12:00:00Z'],
    ['submitted', '2026-12-01T12:18:10Z'],
    ['priced', '2026-12-01T12:18:10.400Z'],
    ['reminded', '2026-12-02T12:00:00Z'],
    ['commented', '2026-12-03T16:00:00Z'],
    ['approved', '2026-12-03T16:30:00Z'],
    ['approved', '2026-12-04T16:30:00Z'],
  ].map(([action = '', at = '']) => ({ action, at }));

  expect(withWaits(events).map(({ waited }) => waited ?? '')).toEqual([
    '',
    '12 min',
    '40 s',
    '',
    '3 h 5 min',
    '',
    '',
    '',
    '2 days 4 h',
    '1 day',
  ]);
});
