import { withSetting } from './setting-paths';

test('clearing the last setting of a group removes the group', () => {
  const padded = withSetting({ kind: 'table' }, 'identifiers.padTo', 10);

  expect(padded).toEqual({ kind: 'table', identifiers: { padTo: 10 } });
  expect(withSetting(padded, 'identifiers.padTo', undefined)).toStrictEqual({ kind: 'table' });
});

test('a list stays a list as its items are changed and removed', () => {
  const format = { where: [{ equals: 'A' }, { equals: 'B' }] };

  expect(withSetting(format, 'where.1.column', 2)).toStrictEqual({
    where: [{ equals: 'A' }, { equals: 'B', column: 2 }],
  });
  expect(withSetting(format, 'where.0', undefined)).toStrictEqual({ where: [{ equals: 'B' }] });
});
