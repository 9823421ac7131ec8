import type { FormatField } from '@preprocessor/contracts';
import { LIMITS } from '../limits';
import type { Finding } from '../reading';
import type { Row } from '../rows/row';
import { cleanText } from '../values/clean-text';
import { quote } from '../values/parsed';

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

export const findingAt = (row: Row, column: Column, code: string, message: string): Finding => ({
  code,
  row: row.number,
  column: column.name,
  message,
});
