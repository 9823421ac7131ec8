import type { RawCell } from '../workbook/raw-rows';

/** Leading zeros, or more digits than a float holds: an identifier, whatever its cell's type. */
const IDENTIFIER = /^(?:0\d+|\d{16,})$/;

/** A cell that is typed as a number. What is not written as XML writes numbers stays text. */
export function numberCell(written: string, format: string): RawCell {
  const text = written.trim();
  const isNumber = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text);
  if (!isNumber || IDENTIFIER.test(text)) return text;

  return Number.isFinite(Number(text)) ? [Number(text), format] : '#NUM!';
}
