import { isFilled, type Row } from '../rows/row';
import { dayOf, detach, type LineCoder } from '../sums/coded-line';
import { type Columns, textAt } from '../table/cell-reader';
import { labelOf, type LabelWords } from '../table/label-words';
import { CellKey } from './cell-key';
import { CellMemory, CellNumbers } from './cell-memory';
import { type CellSpans, isDigit, LONGEST_ROW, ROWS_AHEAD } from './cell-spans';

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

/** `2026-11-03`. A date with a time is longer. */
const LONGEST_BARE_DATE = 10;

const withView = (bytes: Uint8Array) => ({ bytes, view: new DataView(bytes.buffer) });

/** Asks the reader about each different cell once, and remembers what it said. */
export class KnownCells {
  private readonly services = new CellNumbers(500_000);
  private readonly days = new CellNumbers(10_000);
  private readonly descriptions = new CellMemory<string | null | typeof NOT_PLAIN>(10_000);
  private readonly labels = new CellMemory<LabelWords | null>(10_000);
  private readonly coming = new Int32Array(ROWS_AHEAD);
  private readonly key = new CellKey(LONGEST_ROW);
  /** Room for a copy of a date's cell, as the reader must be asked about the real one. */
  private readonly timeless = withView(new Uint8Array(LONGEST_ROW + 4));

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

    let words = labels.get(this.keyOf(start, end));
    if (words === undefined) {
      words = labelOf(cells.textOf(start, end));
      labels.set(this.key, words);
    }
    return this.rules.isOrdinary(at, words);
  }

  description(): string | null | typeof NOT_PLAIN {
    const { cells, descriptions } = this;
    const start = cells.start(this.columns.description.at);
    const end = cells.end(this.columns.description.at);

    const known = descriptions.get(this.keyOf(start, end));
    if (known !== undefined) return known;

    const text = this.ask('description', start, end);
    const description = text === undefined ? NOT_PLAIN : text;
    if (descriptions.isFull) return description;

    descriptions.set(this.key, text ? detach(text) : description);
    return description;
  }

  /** At the first row of a run: the services that its rows seem to have. This is only a hint. */
  foreseeServices(): Int32Array {
    const { cells } = this;
    const { at } = this.columns.service;
    const coming = this.coming.subarray(0, cells.rows);

    for (let row = cells.rows - 1; row >= 0; row--) {
      cells.moveTo(row);
      coming[row] = this.keyOf(cells.start(at), cells.end(at)).hash;
    }
    this.services.foresee(coming);
    return coming;
  }

  service(): number {
    const { cells, services } = this;
    const start = cells.start(this.columns.service.at);
    const end = cells.end(this.columns.service.at);

    const known = services.get(this.keyOf(start, end));
    if (known !== undefined) return known;

    const service = this.ask('service', start, end);
    const code = service ? this.coder.serviceCode(service) : NOT_PLAIN;
    services.set(this.key, code);
    return code;
  }

  /** Comes last for a row, as the reader takes note of the dates it is asked. */
  day(): number {
    const { cells, days, timeless } = this;
    const start = cells.start(this.columns.date.at);
    const end = cells.end(this.columns.date.at);

    if (end - start <= LONGEST_BARE_DATE) {
      this.keyOf(start, end);
    } else {
      for (let at = start; at < end; at += 4)
        timeless.view.setInt32(at - start, cells.view.getInt32(at, true), true);
      zeroTimeOfDay(timeless.bytes, end - start);
      this.key.clear();
      this.key.addBytes(timeless.view, 0, end - start);
    }

    const known = days.get(this.key);
    if (known !== undefined) return known;

    const date = this.ask('date', start, end);
    const day = date === undefined ? NOT_PLAIN : dayOf(date);
    days.set(this.key, day);
    return day;
  }

  private keyOf(start: number, end: number): CellKey {
    this.key.clear();
    this.key.addBytes(this.cells.view, start, end);
    return this.key;
  }

  private ask(field: 'service' | 'date' | 'description', start: number, end: number) {
    const { at } = this.columns[field];
    const row: Row = { number: 0, cells: [] };
    if (at < 0) return this.rules.read(field, row);

    const cell = (row.cells[at] = this.cells.textOf(start, end));
    if (!this.rules.isOrdinary(at, labelOf(cell))) return undefined;

    // A row that lacks the service or the date that others have may be a total.
    const value = this.rules.read(field, row);
    return field === 'description' || (value && isFilled(textAt(row, at))) ? value : undefined;
  }
}

/** Makes `3/11/26 14:05:09` into `3/11/26 00:00:00`, so that all the times of a day are one cell. */
function zeroTimeOfDay(bytes: Uint8Array, end: number): void {
  let colon = 0;
  while (colon < end && bytes[colon] !== Code.Colon) colon++;
  if (colon === end) return;

  let at = colon;
  while (at > 0 && isDigit(bytes[at - 1])) at--;
  if (at === 0 || (bytes[at - 1] !== Code.Space && bytes[at - 1] !== Code.T)) return;

  for (; at < end; at++) {
    if (isDigit(bytes[at])) bytes[at] = Code.Zero;
    else if (bytes[at] !== Code.Colon && bytes[at] !== Code.Point) return;
  }
}
