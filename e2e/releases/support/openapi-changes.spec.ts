import { breakingChanges } from './openapi-changes';

const text = { type: 'string' };
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
const choice = (...values: string[]) => ({ ...text, enum: values });
const list = (items) => ({ type: 'array', items });
const named = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ content: { 'application/json': { schema } } });

const route = (operation, schemas = {}) => ({
  paths: { '/a': { post: { responses: {}, ...operation } } },
  components: { schemas },
});
const taking = (schema) => route({ requestBody: json(schema) });
const giving = (schema, schemas?) => route({ responses: { 200: json(schema) } }, schemas);
const asking = (more) => route({ parameters: [{ in: 'query', name: 'q', schema: text, ...more }] });

const CAT = object({ kind: choice('cat'), lives: text });
const DOG = object({ kind: choice('dog'), breed: text });
const TREE = { Tree: object({ name: text, branches: list(named('Tree')) }) };

it.each([
  ['a new role', route({ 'x-roles': ['keyer'] }), route({ 'x-roles': ['admin', 'keyer'] })],
  ['a new optional parameter', route({}), asking({ required: false })],
  [
    'a new optional input',
    taking(object({ a: text })),
    taking(object({ a: text, b: text }, ['a'])),
  ],
  ['a new value', taking(choice('a')), taking(choice('b', 'a'))],
  ['a new alternative', taking(CAT), taking({ oneOf: [DOG, CAT] })],
  ['a new field in an answer', giving(object({ a: text })), giving(object({ a: text, b: text }))],
  ['a schema that gains a name', giving(list(CAT)), giving(list(named('Cat')), { Cat: CAT })],
  [
    'a nullable schema that gains a name',
    giving({ ...CAT, nullable: true }),
    giving({ allOf: [named('Cat')], nullable: true }, { Cat: CAT }),
  ],
  ['a schema that contains itself', giving(named('Tree'), TREE), giving(named('Tree'), TREE)],
])('allows %s', (_, then, now) => {
  expect(breakingChanges(then, now)).toEqual([]);
});

it.each([
  ['the route is gone', route({}), { paths: {} }],
  ['the route is gone', route({}), { paths: { '/a': { put: {} } } }],
  ['the role keyer is gone', route({ 'x-roles': ['keyer'] }), route({ 'x-roles': ['admin'] })],
  ['it is no longer public', route({}), route({ 'x-roles': ['admin'] })],
  ['query q is gone', asking({}), route({})],
  ['query q is now required', asking({}), asking({ required: true })],
  ['query q has a tighter enum', asking({}), asking({ schema: choice('a') })],
  ['body is now required', route({}), route({ requestBody: { required: true } })],
  ['body as application/json is gone', taking(text), route({})],
  ['body.a is gone', taking(object({ a: text })), taking(object({}))],
  ['body.a is now required', taking(object({}, [])), taking(object({ a: text }))],
  ['body[] has lost the value b', taking(list(choice('a', 'b'))), taking(list(choice('a')))],
  ['body no longer takes null', taking({ ...text, nullable: true }), taking(text)],
  ['body has a tighter maxLength', taking(text), taking({ ...text, maxLength: 9 })],
  ['body was number, is integer', taking({ type: 'number' }), taking({ type: 'integer' })],
  [
    'body.breed is gone',
    taking({ oneOf: [CAT, DOG] }),
    taking({ oneOf: [CAT, object({ kind: choice('dog') })] }),
  ],
  ['answer 200 is gone', giving(text), route({ responses: { 201: json(text) } })],
  ['answer 200 was string, is number', giving(text), giving({ type: 'number' })],
  ['answer 200 may now be number', giving(text), giving({ anyOf: [text, { type: 'number' }] })],
  ['answer 200.lives may now be left out', giving(CAT), giving({ ...CAT, required: ['kind'] })],
  ['answer 200 may now be null', giving(text), giving({ anyOf: [text, { type: 'null' }] })],
  [
    'answer 200 may now be null',
    giving(CAT),
    giving({ allOf: [named('Cat')], nullable: true }, { Cat: CAT }),
  ],
  [
    'answer 200[].lives is gone',
    giving(list(CAT)),
    giving(list(named('Cat')), { Cat: object({ kind: choice('cat') }) }),
  ],
])('finds that %s', (fault, then, now) => {
  expect(breakingChanges(then, now)).toEqual([`POST /a: ${fault}`]);
});

it('refuses a reference that leads nowhere', () => {
  expect(() => breakingChanges(giving(text), giving(named('Lost')))).toThrow('leads nowhere');
});
