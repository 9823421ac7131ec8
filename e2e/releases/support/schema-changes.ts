/** Today's request must take all that the release's did. Today's answer must promise as much. */
export type Direction = 'request' | 'answer';

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'];

/** Follows `$ref`, and merges `allOf`, which is how OpenAPI 3.0 adds `nullable` to a reference. */
export function resolve(document, node) {
  const { $ref, allOf = [], ...own } = node;
  const parts = $ref ? [targetOf(document, $ref), ...allOf] : allOf;

  return [...parts.map((part) => resolve(document, part)), own].reduce((whole, part) => ({
    ...whole,
    ...part,
    ...(whole.properties && { properties: { ...whole.properties, ...part.properties } }),
    ...(Array.isArray(whole.required) && {
      required: [...whole.required, ...(part.required ?? [])],
    }),
  }));
}

function targetOf(document, reference: string) {
  const target = reference
    .split('/')
    .slice(1)
    .reduce((node, key) => node?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document);

  if (!target) throw new Error(`${reference} leads nowhere.`);
  return target;
}

/** The shapes that a value may take, with null as one of them. */
function shapesOf(document, node) {
  const { anyOf, oneOf, nullable, ...schema } = resolve(document, node);
  const choices = anyOf ?? oneOf;
  const isNull = schema.enum?.every((value) => value === null);

  const shapes = choices?.flatMap((choice) => shapesOf(document, { allOf: [schema, choice] })) ?? [
    isNull ? { type: 'null' } : schema,
  ];
  return nullable ? [...shapes, { type: 'null' }] : shapes;
}

/** Gives a function that lists how a schema of today's document breaks one of the release's. */
export function schemaComparer(released, today, direction: Direction) {
  const underWay = new Set<string>();

  function compare(then, now, at: string): string[] {
    // A schema may contain itself.
    const pair = JSON.stringify([then, now]);
    if (underWay.has(pair)) return [];

    underWay.add(pair);
    const faults = compareShapes(shapesOf(released, then), shapesOf(today, now), at);
    underWay.delete(pair);
    return faults;
  }

  function compareShapes(then, now, at: string): string[] {
    const isNull = ({ type }) => type === 'null';
    const [wasNullable, isNullable] = [then.some(isNull), now.some(isNull)];
    const [before, after] = [then, now].map((shapes) => shapes.filter((it) => !isNull(it)));

    const faults = before.flatMap((shape) => {
      const attempts = after.map((candidate) => compareShape(shape, candidate, at));
      return attempts.sort((a, b) => a.length - b.length)[0] ?? [`${at} is always null`];
    });

    if (direction === 'request' && wasNullable && !isNullable && after.every(({ type }) => type))
      faults.push(`${at} no longer takes null`);
    if (direction === 'answer' && isNullable && !wasNullable) faults.push(`${at} may now be null`);
    if (direction === 'answer' && before.every(({ type }) => type)) {
      const added = after.filter(({ type }) => !before.some((it) => fits(type, it.type)));
      if (faults.length === 0) faults.push(...added.map(({ type }) => `${at} may now be ${type}`));
    }
    return faults;
  }

  function compareShape(then, now, at: string): string[] {
    const typeFits =
      direction === 'request' ? fits(then.type, now.type) : fits(now.type, then.type);
    if (!typeFits) return [`${at} was ${then.type ?? 'anything'}, is ${now.type ?? 'anything'}`];

    const inner = (key: string, name: string) =>
      typeof then[key] === 'object' && typeof now[key] === 'object'
        ? compare(then[key], now[key], `${at}${name}`)
        : [];

    return [
      ...lostValues(then, now, at),
      ...(direction === 'request' ? newDemands(then, now, at) : lostPromises(then, now, at)),
      ...Object.entries(then.properties ?? {}).flatMap(([name, field]) =>
        now.properties?.[name]
          ? compare(field, now.properties[name], `${at}.${name}`)
          : [`${at}.${name} is gone`],
      ),
      ...inner('items', '[]'),
      ...inner('additionalProperties', '.*'),
    ];
  }

  return compare;
}

const fits = (narrow?: string, wide?: string) =>
  wide === undefined || narrow === wide || (narrow === 'integer' && wide === 'number');

const lostValues = (then, now, at: string): string[] =>
  (then.enum ?? [])
    .filter((value) => value !== null && now.enum && !now.enum.includes(value))
    .map((value) => `${at} has lost the value ${value}`);

const lostPromises = (then, now, at: string): string[] =>
  (then.required ?? [])
    .filter((name) => now.properties?.[name] && !now.required?.includes(name))
    .map((name) => `${at}.${name} may now be left out`);

function newDemands(then, now, at: string): string[] {
  const tighter = [
    ...LOWER_BOUNDS.filter((bound) => now[bound] > (then[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => now[bound] < (then[bound] ?? Infinity)),
    ...['enum', 'pattern'].filter((limit) => now[limit] && !then[limit] && !then.enum),
  ];
  const required = (now.required ?? []).filter((name) => !then.required?.includes(name));

  return [
    ...tighter.map((limit) => `${at} has a tighter ${limit}`),
    ...required.map((name) => `${at}.${name} is now required`),
  ];
}
