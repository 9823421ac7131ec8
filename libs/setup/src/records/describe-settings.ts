import type { Described } from '@preprocessor/billing';

/** Each setting under its path, such as `columns.amount`. */
export function describeSettings(settings: object | null, prefix = ''): Described {
  const described = Object.entries(settings ?? {}).map(([name, value]: [string, unknown]) =>
    typeof value === 'object' && value !== null
      ? describeSettings(value, `${prefix}${name}.`)
      : { [prefix + name]: String(value) },
  );
  return Object.fromEntries(described.flatMap((part) => Object.entries(part)));
}
