import { looseIdentifier, type TextRow } from '@preprocessor/contracts';
import { parseDate } from '@preprocessor/formats/values';
import type { LayoutField } from './layout';
import type { Registers } from './named-records';

const SAMPLE_ROWS = 200;

const ABBREVIATIONS = new Map(
  Object.entries({
    '#': 'number',
    no: 'number',
    num: 'number',
    nbr: 'number',
    ph: 'phone',
    mob: 'mobile',
    dept: 'department',
    cust: 'customer',
    ctr: 'centre',
    center: 'centre',
    desc: 'description',
    '%': 'percent',
  }),
);

/** `Mobile No. (work)` gives `mobile number`. */
const wordsOf = (heading: string) =>
  (
    heading
      .replace(/(?<=\S)\s*\(.*\)/, '')
      .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\d]+|[#%]/gu) ?? []
  )
    .map((word) => ABBREVIATIONS.get(word) ?? word)
    .join(' ');

export const isExportHeading = ({ heading }: LayoutField, text: string): boolean =>
  looseIdentifier(text) === looseIdentifier(heading);

/** From 0, through 1 for a heading that only holds one of the field's names, to 4 for an export's. */
export function headingScore(field: LayoutField, text: string): number {
  if (isExportHeading(field, text)) return 4;

  const words = wordsOf(text);
  const names = [field.heading.toLowerCase(), ...(field.called ?? [])];
  const whole = names.indexOf(words);
  if (whole >= 0) return 3 - whole / 100;
  if (field.isMadeUp || (!field.required && !field.takes)) return 0;

  // "Handset serial number" is not the number, so a lone word must lead the heading.
  const part = names.findIndex((name) =>
    name.includes(' ') ? ` ${words} `.includes(` ${name} `) : words.startsWith(`${name} `),
  );
  return part >= 0 ? 1 - part / 100 : 0;
}

/** How well a column suits a field, going by its heading and then by what it holds. */
function suitability(field: LayoutField, heading: string, cells: string[], registers: Registers) {
  const byHeading = headingScore(field, heading);
  const share = (test: (cell: string) => boolean) =>
    cells.filter(test).length / Math.max(cells.length, 1);

  if (isExportHeading(field, heading)) return 10;
  if (cells.length === 0) return 0;
  if (field.takes === 'date') return share((cell) => parseDate(cell).ok) > 0 ? byHeading : 0;

  const register = registers.get(field);
  if (register) {
    const known = share((cell) => register.find(cell).length > 0);
    // Customers can be created, so theirs is the only column that may name none that is known.
    if (known === 0) return field.takes === 'customers' && byHeading > 1 ? byHeading : 0;
    return byHeading > 0 || known > 0.5 ? byHeading + 2 * known : 0;
  }

  const alike = share((cell) => field.looksLike?.test(cell) ?? false);
  if (alike > 0.5) return byHeading + 2.5 * alike;

  // A list that numbers its own rows often heads them "No." or "ID".
  return cells.length > 2 && cells.every((cell, at) => cell === String(at + 1))
    ? byHeading / 4
    : byHeading;
}

/** Gives each field the free column that suits it best, counted from 0. */
export function guessColumns(
  fields: LayoutField[],
  headings: string[],
  rows: TextRow[],
  registers: Registers,
  taken: number[],
): Map<LayoutField, number> {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const pairs = headings.flatMap((heading, place) => {
    const cells = sample.map((row) => row.cells[place] ?? '').filter(Boolean);
    return fields.map((field) => ({
      field,
      place,
      score: suitability(field, heading, cells, registers),
    }));
  });

  const places = new Map<LayoutField, number>();
  const used = new Set(taken);

  for (const { field, place, score } of pairs.sort((a, b) => b.score - a.score)) {
    if (score === 0 || places.has(field) || used.has(place)) continue;

    places.set(field, place);
    used.add(place);
  }
  return places;
}
