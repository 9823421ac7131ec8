import { partySchema } from '@preprocessor/contracts';
import { requireExact } from './answer-check.interceptor';
import { z } from 'zod';

const PARTY = { code: 'A', name: 'A', abn: null, paymentDays: 30, active: true, revision: 1 };
const schema = z.object(partySchema.shape);

it('passes an answer that is exactly its schema', () => {
  expect(() => requireExact(schema, PARTY)).not.toThrow();
});

it.each([
  ['a field left out, though it has a default', { abn: undefined }, 'abn'],
  ['a field that the schema lacks', { secret: 'x' }, 'secret'],
  ['a number that came as text', { revision: '1' }, 'revision'],
])('fails %s', (_, change, named) => {
  expect(() => requireExact(schema, { ...PARTY, ...change })).toThrow(named);
});
