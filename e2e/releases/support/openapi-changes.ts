import { resolve, schemaComparer } from './schema-changes';

/** Every way in which a program written against the released document could fail on today's. */
export function breakingChanges(released, today): string[] {
  const compareRequest = schemaComparer(released, today, 'request');
  const compareAnswer = schemaComparer(released, today, 'answer');

  function inParameters(then, now): string[] {
    const [before, after] = [parametersOf(released, then), parametersOf(today, now)];

    return [
      ...[...before].flatMap(([name, { schema = {} }]) =>
        after.has(name)
          ? compareRequest(schema, after.get(name).schema ?? {}, name)
          : [`${name} is gone`],
      ),
      ...[...after]
        .filter(([name, { required }]) => required && !before.get(name)?.required)
        .map(([name]) => `${name} is now required`),
    ];
  }

  function inBody(then, now): string[] {
    const before = resolve(released, then.requestBody ?? {});
    const after = resolve(today, now.requestBody ?? {});

    return [
      ...(after.required && !before.required ? ['body is now required'] : []),
      ...inContent(before, after, 'body', compareRequest),
    ];
  }

  const inAnswers = (then, now): string[] =>
    Object.entries(then.responses).flatMap(([status, answer]) => {
      const [at, kept] = [`answer ${status}`, now.responses[status]];
      if (!kept) return [`${at} is gone`];
      return inContent(resolve(released, answer), resolve(today, kept), at, compareAnswer);
    });

  return Object.entries(released.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, then]) => {
      const now = today.paths[path]?.[method];
      const faults = now
        ? [inAccess, inParameters, inBody, inAnswers].flatMap((find) => find(then, now))
        : ['the route is gone'];

      return faults.map((fault) => `${method.toUpperCase()} ${path}: ${fault}`);
    }),
  );
}

/** A route with no `x-roles` is public. */
function inAccess({ 'x-roles': then }, { 'x-roles': now }): string[] {
  if (!now) return [];
  if (!then) return ['it is no longer public'];
  return then.filter((role) => !now.includes(role)).map((role) => `the role ${role} is gone`);
}

function parametersOf(document, { parameters = [] }) {
  const resolved = parameters.map((parameter) => resolve(document, parameter));
  return new Map(resolved.map((it) => [`${it.in} ${it.name}`, it]));
}

const inContent = (then, now, at: string, compare): string[] =>
  Object.entries(then.content ?? {}).flatMap(([mediaType, { schema = {} }]) =>
    now.content?.[mediaType]
      ? compare(schema, now.content[mediaType].schema ?? {}, at)
      : [`${at} as ${mediaType} is gone`],
  );
