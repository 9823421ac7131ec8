import { refuseIfTooLong, type Row, type RowBatches, type Shortcut } from './row';

const UNCLOSED = 'A quotation mark is never closed. The file may have been cut short.';
const MISPLACED = 'A quotation mark is out of place, so the cells cannot be told apart.';

const NEWLINE = 0x0a;
const PADDING = new Set<string | undefined>([' ', '\t', '\u00A0', '\uFEFF']);

type Scanned = Pick<Row, 'cells' | 'fault' | 'mayHideRows'> & { end: number };

/**
 * Splits delimited text into rows, a piece at a time. Beyond RFC 4180 it takes what CSV libraries
 * misread or give up on: mixed line ends, padding outside quotes, and a broken row among good ones.
 * With no separator, each line is one cell.
 */
export class RowSplitter {
  shortcut: Shortcut | undefined;

  private rest = '';
  private rowNumber = 0;
  private afterReturn = false;

  constructor(private readonly separator: string | null) {}

  /** The rows that this piece completes, less empty ones. The last piece completes them all. */
  *split(piece: string, isLast = false): Generator<Row> {
    const joined = this.afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece !== '') this.afterReturn = piece.endsWith('\r');

    const text = this.rest + (joined.includes('\r') ? joined.replace(/\r\n?/g, '\n') : joined);
    this.shortcut?.load(text);

    let at = this.passOver(text, 0);
    while (at < text.length) {
      const scanned = this.scanRow(text, at, isLast);
      if (!scanned) break;

      const row: Row = { number: ++this.rowNumber, cells: scanned.cells };
      refuseIfTooLong(scanned.end - at, row.number);
      if (scanned.fault !== undefined) row.fault = scanned.fault;
      if (scanned.end === text.length) row.unended = true;
      if (scanned.mayHideRows) row.mayHideRows = true;

      yield row;
      at = this.passOver(text, scanned.end + 1);
    }

    this.rest = text.slice(at);
    refuseIfTooLong(this.rest.length, this.rowNumber + 1);
  }

  /** Gives the start of the next row that is not empty, and that the shortcut does not take. */
  private passOver(text: string, from: number): number {
    let at = from;

    while (at < text.length) {
      const end =
        text.charCodeAt(at) === NEWLINE ? at : (this.shortcut?.take(at, this.rowNumber + 1) ?? -1);
      if (end < 0) break;

      this.rowNumber++;
      at = end + 1;
    }
    return at;
  }

  /** Null where the row may go on in the next piece. */
  private scanRow(text: string, start: number, isLast: boolean): Scanned | null {
    const end = lineEnd(text, start);
    const line = text.slice(start, end);

    let scanned: Scanned;
    if (this.separator === null) scanned = { cells: [line], end };
    else if (!line.includes('"')) scanned = { cells: splitPlain(line, this.separator), end };
    else {
      scanned = scanQuoted(text, start, this.separator);
      scanned.mayHideRows = scanned.end > end && looksWhole(line, scanned.cells, this.separator);
    }

    return scanned.end < text.length || isLast ? scanned : null;
  }
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** The same as `split`, which takes nearly twice as long over short lines. */
function splitPlain(line: string, separator: string): string[] {
  const cells: string[] = [];
  let at = 0;

  for (let next = line.indexOf(separator); next >= 0; next = line.indexOf(separator, at)) {
    cells.push(line.slice(at, next));
    at = next + 1;
  }
  cells.push(line.slice(at));
  return cells;
}

/** Whether a row that runs over several lines has as many cells on its first as in all. */
function looksWhole(firstLine: string, cells: string[], separator: string): boolean {
  const isLastCell = cells.findIndex((cell) => cell.includes('\n')) === cells.length - 1;
  const parts = firstLine.split(separator);
  return parts.length === cells.length && (!isLastCell || /\d$/.test(firstLine));
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function afterPadding(text: string, from: number, separator: string): number {
  let at = from;
  while (text[at] !== separator && PADDING.has(text[at])) at++;
  return at;
}

function scanQuoted(text: string, start: number, separator: string): Scanned {
  const cells: string[] = [];
  let end = lineEnd(text, start);

  for (let at = start; ; at++) {
    const opening = afterPadding(text, at, separator);

    if (text[opening] === '"') {
      const closing = closingQuote(text, opening);
      if (closing < 0) return { cells, end: text.length, fault: UNCLOSED };
      if (closing > end) end = lineEnd(text, closing);

      const inside = text.slice(opening + 1, closing);
      const next = afterPadding(text, closing + 1, separator);
      if (next === end || text[next] === separator) {
        cells.push(inside.includes('"') ? inside.replaceAll('""', '"') : inside);
        at = next;
        if (at === end) return { cells, end };
        continue;
      }

      // Quotes around only a part of a cell, as in `"Max" plan`, are text, unless they hide a break.
      if (inside.includes(separator) || inside.includes('\n')) {
        return { cells, end, fault: MISPLACED };
      }
    }

    const next = text.indexOf(separator, at);
    const cellEnd = next < 0 || next > end ? end : next;
    cells.push(text.slice(at, cellEnd));
    at = cellEnd;
    if (at === end) return { cells, end };
  }
}

export async function* splitRows(pieces: AsyncIterable<string>, splitter: RowSplitter): RowBatches {
  for await (const piece of pieces) yield splitter.split(piece);
  yield splitter.split('', true);
}
