import { lostFromAnswer } from './answers';

const json = (value) => ({ status: 200, json: value });
const csv = (...rows: string[]) => ({ status: 200, csv: rows.map((row) => row.split(',')) });

it.each([
  ['a new field', json({ items: [{ a: '1' }] }), json({ items: [{ a: '1', b: '2' }], c: null })],
  ['a new last column', csv('a,b', '1,2'), csv('a,b,c', '1,2,3')],
])('allows %s', (_, then, now) => {
  expect(lostFromAnswer(then, now)).toEqual([]);
});

it.each([
  [json({ a: '1.00' }), json({ a: '1.0' }), 'json.a: was "1.00", is "1.0"'],
  [json({ a: null }), json({}), 'json.a: was null, is missing'],
  [json({ a: { b: 1 } }), json({ a: null }), 'json.a: was {"b":1}, is null'],
  [json({ a: [1] }), json({ a: [1, 1] }), 'json.a: had 1 items, has 2'],
  [json({}), { status: 404, json: {} }, 'status: was 200, is 404'],
  [csv('a,b'), csv('a,c,b'), 'csv.0.1: was "b", is "c"'],
  [csv('a', '1'), csv('a'), 'csv: had 2 items, has 1'],
  [{ status: 200, sha256: 'ab' }, { status: 200, sha256: 'cd' }, 'sha256: was "ab", is "cd"'],
])('finds that %j is not kept by %j', (then, now, fault) => {
  expect(lostFromAnswer(then, now)).toEqual([fault]);
});
