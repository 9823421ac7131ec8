import { unusedName, withDerivedName } from './derived-names';

test('renaming a derived column renames its uses, but no text and no heading that it hides', () => {
  const formatWith = (name: string) => ({
    columns: { service: 'Phone', amount: name },
    chargeType: 'Cost',
    derivedColumns: [
      { name, column: 'Cost', scale: '0.01' },
      { name: 'Either', firstOf: ['Fee', name], minus: name },
    ],
    parts: [{ quantity: name, chargeType: 'Cost' }],
    creditWhere: [{ column: name, equals: 'Cost' }],
    invoice: { total: { column: name, row: 2 }, tax: { label: 'Cost' } },
  });

  expect(withDerivedName(formatWith('Cost'), 0, 'Dollars')).toEqual(formatWith('Dollars'));
});

test('a new name hides no heading', () => {
  expect(unusedName('Net amount', ['NET AMOUNT', 'Net amount 2'])).toBe('Net amount 3');
});
