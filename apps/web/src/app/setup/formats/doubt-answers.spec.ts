import { readingIn, withReading } from './doubt-answers';

const net = { name: 'Net', column: 'Debit', minus: 'Credit' };
const used = { name: 'Used', column: 'End', minus: 'Start' };

const guess = { columns: { service: 'Meter', amount: 'Debit' } };
const byNet = { columns: { service: 'Meter', amount: 'Net' }, derivedColumns: [net] };
const byFee = { columns: { service: 'Meter', amount: 'Fee' }, flipSign: true };
const byReads = { columns: { ...guess.columns, quantity: 'Used' }, derivedColumns: [used] };

const amounts = [guess, byNet, byFee];
const quantities = [guess, byReads];

test('answers to two questions combine, and keep what was changed by hand', () => {
  const edited = { columns: { service: 'Site', amount: 'Debit' } };
  const both = withReading(withReading(edited, amounts, byNet), quantities, byReads);

  expect(both).toEqual({
    columns: { service: 'Site', amount: 'Net', quantity: 'Used' },
    derivedColumns: [used, net],
  });
  expect([readingIn(both, amounts), readingIn(both, quantities)]).toEqual([byNet, byReads]);
});

test('another answer undoes the one before it, and no other', () => {
  const both = withReading(byReads, amounts, byNet);
  const changed = withReading(both, amounts, byFee);

  expect(changed).toEqual({
    columns: { service: 'Meter', amount: 'Fee', quantity: 'Used' },
    derivedColumns: [used],
    flipSign: true,
  });
  expect(withReading(changed, amounts, guess)).toEqual(byReads);
});

test('a choice made by hand is none of the answers, until one is given', () => {
  const edited = { columns: { service: 'Meter', amount: 'Total' } };

  expect(readingIn(edited, amounts)).toBeUndefined();
  expect(withReading(edited, amounts, guess)).toEqual(guess);
});
