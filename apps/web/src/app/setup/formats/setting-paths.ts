// A format that is being designed need not be a valid one, so its settings are reached by dotted
// path, such as `where.0.column`. The schema reports its faults by the same paths.

import type { Values } from '../../shared/controls/form-values';

export const isGroup = (setting: unknown): setting is Values => setting instanceof Object;

export const settingAt = (settings: unknown, path: string): unknown =>
  path.split('.').reduce((within, name) => (isGroup(within) ? within[name] : undefined), settings);

export function listAt(settings: unknown, path: string): unknown[] {
  const list = settingAt(settings, path);
  return Array.isArray(list) ? list : [];
}

/** The path of every setting that is not a group or a list. */
export const pathsWithin = (settings: Values): string[] =>
  Object.entries(settings).flatMap(([name, setting]) =>
    isGroup(setting) ? pathsWithin(setting).map((path) => `${name}.${path}`) : name,
  );

/** A copy with one setting changed. Undefined removes it, and any group that it leaves empty. */
export function withSetting(settings: Values, path: string, value: unknown): Values {
  const changed = replaced(settings, path.split('.'), value);
  return isGroup(changed) ? changed : {};
}

function replaced(within: unknown, [name, ...rest]: string[], value: unknown): unknown {
  if (name === undefined) return value;

  const group = isGroup(within) ? within : {};
  const entries = Object.entries({ ...group, [name]: replaced(group[name], rest, value) }).filter(
    ([, setting]) => setting !== undefined,
  );

  if (entries.length === 0) return undefined;
  return Array.isArray(within) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Digits are a position or a count. Other text is kept, for the schema to validate. */
export const numberOrText = (text: string) =>
  /^\d{1,9}$/.test(text) ? Number(text) : text || undefined;

export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';
