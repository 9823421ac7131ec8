import type { Values } from '../../shared/controls/form-values';
import { listAt, pathsWithin, settingAt, textOf, withSetting } from './setting-paths';

const NAMES_A_COLUMN =
  /^(columns|derivedFields)\.\w+$|^parts\.\d+\.(amount|quantity)$|\.(column|through|plus|minus|times|firstOf\.\d+)$/;

const SPANS_ONLY: unknown[] = ['where', 'chargeTypeRules', 'invoice'];

const keyOf = (name: string) => name.trim().replace(/\s+/g, ' ').toLowerCase();

export const isSameName = (name: string, other: unknown): boolean =>
  typeof other === 'string' && keyOf(name) === keyOf(other);

export const derivedNames = (settings: Values): string[] =>
  listAt(settings, 'derivedColumns').map((derived) => textOf(settingAt(derived, 'name')));

/** A derived column can use only those before it. Other settings can use them all, but for a few of fixed width. */
export function derivedNamesFor(settings: Values, path: string): string[] {
  const [setting, at] = path.split('.');
  if (settingAt(settings, 'kind') === 'fixed-width' && SPANS_ONLY.includes(setting)) return [];

  return derivedNames(settings).slice(0, setting === 'derivedColumns' ? Number(at) : undefined);
}

/** The paths of the settings that name a derived column, and not a heading that it hides. */
export function usesOf(settings: Values, index: number): string[] {
  const name = derivedNames(settings)[index] ?? '';

  return pathsWithin(settings).filter(
    (path) =>
      NAMES_A_COLUMN.test(path) &&
      isSameName(name, settingAt(settings, path)) &&
      derivedNamesFor(settings, path).length > index,
  );
}

export const withDerivedName = (settings: Values, index: number, name: string): Values =>
  [`derivedColumns.${index}.name`, ...usesOf(settings, index)].reduce(
    (renamed, path) => withSetting(renamed, path, name),
    settings,
  );

export function unusedName(wanted: string, taken: string[]): string {
  let name = wanted;
  for (let count = 2; taken.some((other) => isSameName(name, other)); count++) {
    name = `${wanted} ${count}`;
  }
  return name;
}
