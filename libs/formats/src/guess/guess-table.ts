import {
  FORMAT_FIELDS,
  type FormatField,
  type TableColumn,
  type TableFormat,
} from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { headerByShape } from '../table/find-header';
import { closestHeader, looseKey } from '../table/headings';
import { neededHeadings } from '../table/needed-headings';
import { cleanText } from '../values/clean-text';
import { quote } from '../values/parsed';
import { ColumnContents } from './guess-by-content';
import { guessByHeading, headerByWords, includesTax, unitIn } from './guess-by-heading';

export type TableDraft = Partial<TableFormat>;

export interface TableGuess {
  draft: TableFormat;
  header: Row | undefined;
  body: Row[];
  notes: string[];
}

const LONGEST_HEADING = 200;

const INVOICE_LABELS = {
  number: /^(?:tax )?(?:invoice|bill) (?:number|no|#)/i,
  date: /^(?:invoice|bill|issue) date/i,
};

export const fieldInWords = (field: FormatField) =>
  field === 'chargeType' ? 'charge type' : field;

function guessHeader(sample: Row[], given: TableDraft): Row | undefined {
  if (given.header === false) return undefined;
  if (given.headerRow) return sample.find(({ number }) => number === given.headerRow);

  const rows = sample.filter(({ number }) => number > (given.skipRows ?? 0));
  const names = neededHeadings({ columns: {}, ...given, kind: 'table' });
  const closest = closestHeader(rows, names);
  if (closest && closest.missing.length < names.length) return closest.row;

  return headerByWords(rows) ?? headerByShape(rows) ?? (given.header ? rows[0] : undefined);
}

/** By its heading where that is its alone, as a heading survives the columns being reordered. */
function columnAt(at: number, headings: string[]): TableColumn {
  const heading = cleanText(headings[at] ?? '');
  const key = looseKey(heading);
  const isUsable = key !== '' && heading.length <= LONGEST_HEADING && !heading.includes('\0');
  const isUnique = headings.filter((other) => looseKey(other) === key).length === 1;
  return isUsable && isUnique ? heading : at + 1;
}

function guessInvoice(titles: Row[], headings: string[]): TableFormat['invoice'] {
  const placeOf = (pattern: RegExp) => {
    const at = headings.findIndex((heading) => pattern.test(cleanText(heading)));
    if (at >= 0) return { column: columnAt(at, headings) };

    const cells = titles.flatMap((row) => row.cells);
    const label = cells.map((cell) => pattern.exec(cleanText(cell))?.[0]).find(Boolean);
    return label === undefined ? undefined : { label };
  };

  const [number, date] = [placeOf(INVOICE_LABELS.number), placeOf(INVOICE_LABELS.date)];
  return number && { number, ...(date && { date }) };
}

/** Maps a table's columns by their headings and cells. Columns that are given are left alone. */
export function guessTable(sample: Row[], given: TableDraft): TableGuess {
  const header = guessHeader(sample, given);
  const headings = header?.cells ?? [];
  const body = sample.filter(({ number }) => number > (header?.number ?? given.skipRows ?? 0));

  const draft: TableFormat = { columns: {}, ...given, kind: 'table' };
  const notes: string[] = [];
  if (Object.keys(draft.columns).length > 0) return { draft, header, body, notes };

  const contents = new ColumnContents(body);
  const byHeading = guessByHeading(headings, (field, at) => contents.suits(field, at));
  const positions = contents.complete(byHeading);

  draft.columns = {};
  for (const field of FORMAT_FIELDS) {
    const at = positions[field];
    if (at === undefined) continue;

    const column = (draft.columns[field] = columnAt(at, headings));
    const name = typeof column === 'string' ? quote(column) : column;
    const basis = byHeading[field] === undefined ? 'its cells alone' : 'its heading';
    notes.push(`Column ${name} was taken for the ${fieldInWords(field)}, going by ${basis}.`);
  }

  const suggest = <Key extends keyof TableFormat>(
    key: Key,
    value: TableFormat[Key],
    note: string,
  ) => {
    if (value === undefined || draft[key] !== undefined) return;
    draft[key] = value;
    notes.push(note);
  };

  const unit =
    positions.unit === undefined ? unitIn(headings[positions.quantity ?? -1] ?? '') : undefined;
  const titles = sample.filter(({ number }) => number < (header?.number ?? 0));

  if (!header) suggest('header', false, 'There seems to be no row of headings.');
  if (includesTax(headings[positions.amount ?? -1] ?? '')) {
    suggest('amountsIncludeTax', true, "The amount's heading says that it includes GST.");
  }
  if (contents.isMonthFirst(positions.date ?? -1)) {
    suggest('dateOrder', 'MDY', 'The dates make sense only with the month first.');
  }
  suggest('unit', unit, `The quantity's heading gives its unit.`);
  suggest(
    'invoice',
    guessInvoice(titles, headings),
    "The file seems to give its invoice's number.",
  );

  return { draft, header, body, notes };
}
