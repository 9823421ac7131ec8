// Each reading of a doubt is a whole format. An answer carries over only how its reading differs,
// so that it combines with other answers and with what was changed by hand.

import type { Values } from '../../shared/controls/form-values';
import { isGroup, settingAt } from './setting-paths';

function isSame(a: unknown, b: unknown): boolean {
  if (!isGroup(a) || !isGroup(b)) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
}

/** A derived column is known by its name, and any other item by all that it says. */
const isItem = (item: unknown) => (other: unknown) =>
  isSame(settingAt(item, 'name') ?? item, settingAt(other, 'name') ?? other);

function mergedList(now: unknown[], from: unknown[], to: unknown[]): unknown[] {
  const list: unknown[] = now
    .map((item) => merged(item, from.find(isItem(item)), to.find(isItem(item))))
    .filter((item) => item !== undefined);

  for (const [at, item] of to.entries()) {
    if (!from.some(isItem(item)) && !list.some(isItem(item))) list.splice(at, 0, item);
  }
  return list;
}

/** `now`, changed in the way that `from` changes into `to`. */
function merged(now: unknown, from: unknown, to: unknown): unknown {
  if (isSame(from, to)) return now;
  if (isSame(now, from)) return to;

  const sides = [now, from, to].filter((side) => side !== undefined);
  if (!sides.every(isGroup)) return to;

  if (sides.every(Array.isArray)) {
    const listOf = (side: unknown): unknown[] => (Array.isArray(side) ? side : []);
    const list = mergedList(listOf(now), listOf(from), listOf(to));
    return list.length > 0 ? list : undefined;
  }

  const entries = [...new Set(sides.flatMap(Object.keys))]
    .map((key) => [key, merged(settingAt(now, key), settingAt(from, key), settingAt(to, key))])
    .filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function moved(settings: Values, from: Values, to: Values): Values {
  const changed = merged(settings, from, to);
  return isGroup(changed) ? changed : settings;
}

/** The reading that the settings agree with, if any. */
export function readingIn(settings: Values, readings: Values[]): Values | undefined {
  const [first = {}, ...others] = readings;
  const agrees = (from: Values, to: Values) => isSame(moved(settings, from, to), settings);

  return (
    readings.find((reading) => readings.every((other) => agrees(other, reading))) ??
    others.find((reading) => agrees(first, reading))
  );
}

export function withReading(settings: Values, readings: Values[], chosen: Values): Values {
  const [first = {}] = readings;
  const taken = readingIn(settings, readings);
  const left = taken ? [taken] : chosen === first ? readings : [first];

  return left.reduce((now, from) => moved(now, from, chosen), settings);
}
