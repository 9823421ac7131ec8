import { isFilled, type Row } from '../rows/row';
import { dayOf, detach, type LineCoder } from '../sums/coded-line';
import { type Columns, textAt } from '../table/cell-reader';
import { labelOf, type LabelWords } from '../table/label-words';
import { CellMemory, CellNumbers } from './cell-memory';
import { type CellSpans, isDigit } from './cell-spans';

/** What the reader makes of one cell. Undefined is for a cell that it would remark on. */
export interface CellRules {
  read(field: 'service' | 'date' | 'description', row: Row): string | null | undefined;
  /** Whether some words in a column leave a row an ordinary line. */
  isOrdinary(at: number, words: LabelWords | null): boolean;
}

/** Stands for the value of a cell whose row must go to the reader. */
export const NOT_PLAIN = -1;

const enum Code {
  Space = 0x20,
  Point = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  T = 0x54,
}

/** Asks the reader about each different cell once, and remembers what it said. */
export class KnownCells {
  private readonly services = new CellNumbers(500_000);
  private readonly days = new CellNumbers(10_000);
  private readonly descriptions = new CellMemory<string | null | typeof NOT_PLAIN>(10_000);
  private readonly labels = new CellMemory<LabelWords | null>(10_000);

  constructor(
    private readonly cells: CellSpans,
    private readonly columns: Columns,
    private readonly rules: CellRules,
    private readonly coder: LineCoder,
  ) {}

  isOrdinary(at: number): boolean {
    const { cells, labels } = this;
    const start = cells.start(at);
    const end = cells.end(at);

    let words = labels.get(cells.codes, start, end);
    if (words === undefined) {
      words = labelOf(cells.text.slice(start, end));
      labels.set(cells.codes, start, end, words);
    }
    return this.rules.isOrdinary(at, words);
  }

  description(): string | null | typeof NOT_PLAIN {
    const { cells, descriptions } = this;
    const start = cells.start(this.columns.description.at);
    const end = cells.end(this.columns.description.at);

    const known = descriptions.get(cells.codes, start, end);
    if (known !== undefined) return known;

    const text = this.ask('description', start, end);
    const description = text === undefined ? NOT_PLAIN : text;
    if (descriptions.isFull) return description;

    descriptions.set(cells.codes, start, end, text ? detach(text) : description);
    return description;
  }

  service(): number {
    const { cells, services } = this;
    const start = cells.start(this.columns.service.at);
    const end = cells.end(this.columns.service.at);

    const known = services.get(cells.codes, start, end);
    if (known !== undefined) return known;

    const service = this.ask('service', start, end);
    const code = service ? this.coder.serviceCode(service) : NOT_PLAIN;
    services.set(cells.codes, start, end, code);
    return code;
  }

  /** Comes last for a row: it changes the codes, and the reader takes note of the dates it is asked. */
  day(): number {
    const { cells, days } = this;
    const start = cells.start(this.columns.date.at);
    const end = cells.end(this.columns.date.at);
    zeroTimeOfDay(cells.codes, start, end);

    const known = days.get(cells.codes, start, end);
    if (known !== undefined) return known;

    const date = this.ask('date', start, end);
    const day = date === undefined ? NOT_PLAIN : dayOf(date);
    days.set(cells.codes, start, end, day);
    return day;
  }

  private ask(field: 'service' | 'date' | 'description', start: number, end: number) {
    const { at } = this.columns[field];
    const row: Row = { number: 0, cells: [] };
    if (at < 0) return this.rules.read(field, row);

    const cell = (row.cells[at] = this.cells.text.slice(start, end));
    if (!this.rules.isOrdinary(at, labelOf(cell))) return undefined;

    // A row that lacks the service or the date that others have may be a total.
    const value = this.rules.read(field, row);
    return field === 'description' || (value && isFilled(textAt(row, at))) ? value : undefined;
  }
}

/** Makes `3/11/26 14:05:09` into `3/11/26 00:00:00`, so that all the times of a day are one cell. */
function zeroTimeOfDay(codes: Uint16Array, start: number, end: number): void {
  let colon = start;
  while (colon < end && codes[colon] !== Code.Colon) colon++;
  if (colon === end) return;

  let at = colon;
  while (at > start && isDigit(codes[at - 1])) at--;
  if (at === start || (codes[at - 1] !== Code.Space && codes[at - 1] !== Code.T)) return;

  for (; at < end; at++) {
    if (isDigit(codes[at])) codes[at] = Code.Zero;
    else if (codes[at] !== Code.Colon && codes[at] !== Code.Point) return;
  }
}
