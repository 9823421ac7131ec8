import { FORMAT_FIELDS, type FormatField, type TableFormat } from '@preprocessor/contracts';
import { LIMITS } from '../limits';
import type { Finding } from '../reading';
import type { Row } from '../rows/row';
import { cleanText } from '../values/clean-text';
import { parseDate } from '../values/parse-date';
import { type Parsed, quote, reject } from '../values/parsed';
import { findColumn, requireColumn } from './headings';

export interface Column {
  field: FormatField;
  /** Counted from 0. It is -1 where the file has no such column. */
  at: number;
  /** What a message calls it. */
  name: string;
}

export type Columns = Record<FormatField, Column>;

const SPREADSHEET_ERROR = /^#(?:N\/A|[A-Z/0_]{3,14}[!?]|#{2,})$/;

/** No Western name is all accents, but one in another code page is when read as Windows-1252. */
const UNDECODED = /[\0\uFFFD]|^(?=.*[\u00A1-\u00FF]{4})[^A-Za-z]*$/;
const REMEMBERED_DATES = 10_000;

/** A date and a time that need no second look once the date alone has been read. */
const TIME_OF_DAY = /[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?Z?$/;

export function locateColumns(format: TableFormat, headings: string[], names = headings): Columns {
  const locate = (field: FormatField): Column => {
    const column = format.columns[field];
    if (column === undefined) return { field, at: -1, name: field };

    const find = format.optionalColumns?.includes(field) ? findColumn : requireColumn;
    const at = find(column, headings);
    const name = typeof column === 'string' ? column : cleanText(names[at] ?? '');
    return { field, at, name: quote(name || String(column)).slice(1, -1) };
  };

  return {
    service: locate('service'),
    date: locate('date'),
    chargeType: locate('chargeType'),
    description: locate('description'),
    quantity: locate('quantity'),
    unit: locate('unit'),
    amount: locate('amount'),
    tax: locate('tax'),
    currency: locate('currency'),
  };
}

export const mappedColumns = (columns: Columns) =>
  FORMAT_FIELDS.map((field) => columns[field]).filter(({ at }) => at >= 0);

/** A cell's text, tidied. Empty where the cell is, or says NULL, or does not exist. */
export function textAt(row: Row, at: number): string {
  if (at < 0) return '';

  const text = cleanText(row.cells[at] ?? '');
  return text === 'NULL' || text === 'null' || text === '\\N' ? '' : text;
}

/** Why a text cannot name a service, a charge type or a unit, if it cannot. */
export function faultInName(text: string): string | null {
  if (text.length > LIMITS.identifierCharacters) {
    return `${quote(text)} is longer than the limit of ${LIMITS.identifierCharacters} characters. Check that the format names the right column.`;
  }
  if (text.startsWith('#') && SPREADSHEET_ERROR.test(text)) {
    return `${quote(text)} is a spreadsheet's error, not a value.`;
  }
  if (UNDECODED.test(text)) {
    return `${quote(text)} has characters that cannot be read. Check the format's "encoding".`;
  }
  return null;
}

/** Reads dates in one order, and remembers them: a million rows have some thirty among them. */
export function dateReader(dateOrder: 'DMY' | 'MDY' = 'DMY'): (text: string) => Parsed {
  const remembered = new Map<string, Parsed>();
  const otherOrder = dateOrder === 'DMY' ? 'MDY' : 'DMY';

  return (text) => {
    const key = text.length > 10 ? text.replace(TIME_OF_DAY, '') : text;
    const known = remembered.get(key);
    if (known) return known;

    const parsed = parseDate(text, { dateOrder });
    if (parsed.ok) {
      if (remembered.size >= REMEMBERED_DATES) remembered.clear();
      remembered.set(key, parsed);
      return parsed;
    }

    if (!parseDate(text, { dateOrder: otherOrder }).ok) return parsed;
    const first = otherOrder === 'MDY' ? 'month' : 'day';
    return reject(
      `${parsed.reason} If the ${first} comes first, set "dateOrder" to "${otherOrder}" in the format.`,
    );
  };
}

export const findingAt = (row: Row, column: Column, code: string, message: string): Finding => ({
  code,
  row: row.number,
  column: column.name,
  message,
});
