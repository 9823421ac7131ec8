import { monthsToMove, moveDate, moveLines } from './move-dates';

const line = (date, dateTo, chargeType = 'USAGE') => ({ service: 'A', chargeType, date, dateTo });

it.each([
  ['2026-11-15', 1, '2026-12-15'],
  ['2026-11-30', 1, '2026-12-31'],
  ['2026-12-31', 2, '2027-02-28'],
  ['2027-01-30', 1, '2027-02-28'],
  ['2027-02-28', 12, '2028-02-29'],
  ['2028-02-28', 1, '2028-03-28'],
])('%s, %i months on, is %s', (date, months, moved) => {
  expect(moveDate(date, months)).toBe(moved);
});

describe('how far an invoice moves', () => {
  const month = [line('2026-09-01', '2026-09-30')];
  const quarter = [line('2026-07-01', '2026-09-30')];
  const priceRise = [line('2026-07-01', '2026-07-31'), line('2026-08-01', '2026-09-30')];
  const rentInAdvance = [...month, line('2026-10-01', '2026-10-31', 'RENTAL')];

  it.each([
    ['a month', month, '2026-10', 1],
    ['a month, from further back', month, '2027-02', 5],
    ['a second invoice in the period', month, '2026-09', 1],
    ['no dates', [line(null, null)], '2026-11', 2],
    ['a quarter', quarter, '2026-12', 3],
    ['a quarter, keyed early', quarter, '2026-10', 3],
    ['two quarters', quarter, '2027-03', 6],
    ['a quarter in two parts', priceRise, '2026-12', 3],
    ['rent in advance with usage in arrears', rentInAdvance, '2026-10', 1],
  ])('%s', (_, lines, period, months) => {
    expect(monthsToMove(lines, '2026-09', period)).toBe(months);
  });
});

it.each([
  ['a calendar month', '2027-01-01', '2027-01-31', 1, '2027-02-01', '2027-02-28'],
  ['out of February', '2027-02-01', '2027-02-28', 1, '2027-03-01', '2027-03-31'],
  ['a quarter', '2026-07-01', '2026-09-30', 3, '2026-10-01', '2026-12-31'],
  ['meter readings, with no gap', '2026-08-07', '2026-11-03', 3, '2026-11-04', '2027-02-03'],
  ['a few days', '2026-11-03', '2026-11-05', 1, '2026-12-03', '2026-12-05'],
  ['one day', '2027-01-31', '2027-01-31', 1, '2027-02-28', '2027-02-28'],
  ['a date alone', '2026-11-30', null, 1, '2026-12-31', null],
])('a line’s dates move: %s', (_, date, dateTo, months, from, to) => {
  expect(moveLines([line(date, dateTo)], months)).toEqual([line(from, to)]);
});
