import { describeMove } from './describe-move';

const held = (customerName, from, fromDay = 1) => ({ customerName, from, fromDay });
const phone = { activeTo: null, allocations: [held('Metro', '2026-01')] };

it('gives a whole month to a customer who starts on its first day', () => {
  expect(describeMove(phone, '2026-03-01', ['2026-02'])).toEqual([
    'It stays with Metro until 28 Feb 2026.',
    'All of March 2026 goes to the new customer.',
  ]);
});

it('says that a service which has ended is connected again', () => {
  expect(describeMove({ ...phone, activeTo: '2026-02-10' }, '2026-05-04', [])[0]).toBe(
    'It ended on 10 Feb 2026, and is connected again from 4 May 2026.',
  );
});

it('names a later move, and the posted months that it reaches', () => {
  const allocations = [held('Metro', '2026-01'), held('Trams', '2026-04', 20)];

  expect(
    describeMove({ ...phone, allocations }, '2026-03-16', ['2026-02', '2026-03']).slice(2),
  ).toEqual([
    'From 20 Apr 2026 it goes to Trams, as already set up.',
    'What is posted for March 2026 stays as it is until a supervisor re-bills it.',
  ]);
});

it('keeps the day on which the last holder was disconnected', () => {
  const allocations = [{ ...held('Metro', '2026-01'), until: '2026-09-10' }];

  expect(describeMove({ ...phone, allocations }, '2026-09-15', [])[0]).toBe(
    'It stays with Metro until 10 Sep 2026.',
  );
});
