// What people write in a list of their own that is not a record, or not a value.

import type { LayoutField } from './layout';

const TOTAL =
  /^(grand |sub[- ]?)?totals?( ?:.*| [\d$].*| \p{L}+ ?(:.*| \d+)| phones| services| charges)?$/iu;
const NOTHING = /^([-–—?]+|n\/a|tb[acd]|ongoing)$/i;

export const saysNothing = (cell: string): boolean => NOTHING.test(cell);

/** A total, a repeat of the headings, a note across the table, or a row that names no record. */
export function isAside(
  cells: string[],
  headings: string[],
  places: Map<LayoutField, number>,
): boolean {
  const filled = cells.filter(Boolean);
  const [first = ''] = filled;
  if (TOTAL.test(first) || cells.every((cell, at) => cell === (headings[at] ?? ''))) return true;

  const [field, place] = [...places].find(([{ isKey, takes }]) => isKey && !takes) ?? [];
  if (place === undefined) return false;

  const key = cells[place] ?? '';
  if (key === '' || saysNothing(key)) return true;

  // Words alone on a row are no identifier, though they may well be a name.
  const isWords = !/\d/.test(key) || /\p{L}{2} +\p{L}{2}/u.test(key);
  return field?.looksLike !== undefined && filled.length === 1 && places.size > 1 && isWords;
}
