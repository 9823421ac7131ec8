import type { TableFormat } from '@preprocessor/contracts';
import type { Reading } from '../reading';
import type { Row } from '../rows/row';
import { agrees, isZero, negate, subtract, sum } from '../values/decimal';
import { accept, type Parsed, quote, reject } from '../values/parsed';
import { faultInName } from './cell-reader';
import { dateReader } from './date-reader';
import type { Figures } from './figures';
import { type Detail, finderFor, INVOICE_DETAILS } from './invoice-places';

const MOST_INVOICES = 10_000;

const nameOf = (detail: Detail) => (detail === 'indicativeTotal' ? 'total' : detail);

const totalOf = ({ total, subtotal, tax }: Partial<Record<Detail, string>>) =>
  total ?? (subtotal && tax ? sum([subtotal, tax]) : null);

/** Picks the invoice's number, date and totals out of the rows that the format points to. */
export class InvoiceCells {
  private readonly found = new Map<Detail, { value: string; text: string; row: number }>();
  private readonly reported = new Set<Detail>();
  /** The details of each invoice after the first, by its number as written. */
  private readonly further = new Map<string, Partial<Record<Detail, string>>>();
  private finders: {
    detail: Detail;
    isOnLines: boolean;
    isLabelled: boolean;
    find: ReturnType<typeof finderFor>;
  }[] = [];

  constructor(
    private readonly format: TableFormat,
    private readonly figures: Figures,
    private readonly reading: Reading,
  ) {}

  /** Each table of a file has its own headings. */
  lookUnder(headings: string[]): void {
    const { format } = this;
    this.finders = INVOICE_DETAILS.flatMap((detail) => {
      const place = format.invoice?.[detail];
      if (!place) return [];

      const isOnLines = [place.label, place.row, place.where].every((way) => way === undefined);
      return [
        {
          detail,
          isOnLines,
          isLabelled: place.label !== undefined,
          find: finderFor(place, headings),
        },
      ];
    });
  }

  /** Looks in a row that has become a line, for details that every line repeats. */
  takeFromLine(row: Row): void {
    const further = this.furtherInvoiceOf(row);

    for (const { detail, isOnLines, find } of this.finders) {
      if (!isOnLines) continue;

      const cell = find(row);
      if (!further || detail === 'number') this.note(detail, row, cell);
      if (!further || !cell?.text || further[detail] !== undefined) continue;

      const parsed = this.parse(detail, cell.text, row.numeric?.includes(cell.at));
      if (parsed.ok) further[detail] = parsed.value;
    }
  }

  /** A row of tax that names a further invoice is that one's, and not the first's. */
  takeTaxRow(row: Row, tax: string): void {
    this.takeFromLine(row);

    const further = this.format.invoice?.tax ? null : this.furtherInvoiceOf(row);
    if (further) further.tax = sum([further.tax ?? '0', tax]);
  }

  /** Says whether the row is one that the format names as holding a detail, and so not a line. */
  take(row: Row, mayBeLine: boolean): boolean {
    let isNamed = false;

    for (const { detail, isOnLines, isLabelled, find } of this.finders) {
      // A line's description may begin with the same words as a label.
      const cell = isOnLines || (isLabelled && mayBeLine) ? null : find(row);
      this.note(detail, row, cell);
      isNamed ||= cell !== null;
    }
    return isNamed;
  }

  /** Fills in the invoice, and compares what it states with the sums of the lines. */
  finish(amount: string, tax: string): void {
    const { invoice } = this.reading;
    const value = (detail: Detail) => this.found.get(detail)?.value;
    const [subtotal, statedTax] = [value('subtotal'), value('tax')];

    invoice.number = value('number') ?? null;
    invoice.date = value('date') ?? null;
    const ofFirst = invoice.tax && subtract(invoice.tax, this.withFurther('tax', '0'));
    invoice.tax = statedTax ?? ofFirst;
    invoice.total = totalOf({ total: value('total'), subtotal, tax: statedTax }) ?? invoice.total;

    this.reading.furtherInvoices = [...this.further.values()].map((each) => ({
      number: each.number ?? null,
      date: each.date ?? null,
      total: totalOf(each),
      tax: each.tax ?? null,
    }));

    this.compare('subtotal', amount, 'excluding tax');
    if (invoice.tax !== null || !isZero(tax)) {
      const allTax = invoice.tax === null ? tax : this.withFurther('tax', invoice.tax);
      this.compare('total', sum([amount, allTax]), 'with tax');
    }
    this.compare('indicativeTotal', sum([amount, tax]), 'with tax');

    for (const { detail, isOnLines } of this.finders) {
      if (isOnLines || this.found.has(detail) || this.reported.has(detail)) continue;

      // A missing trailer is the only sign that a file was cut short between two rows.
      const isControl = detail === 'total' || detail === 'subtotal';
      this.reading[isControl ? 'error' : 'warn']({
        code: 'invoice-detail-missing',
        message:
          `The invoice's ${nameOf(detail)} is not where the format says it is.` +
          (isControl ? ' The file may have been cut short.' : ''),
      });
    }
  }

  /** Null for a row of the file's first invoice. */
  private furtherInvoiceOf(row: Row) {
    const first = this.found.get('number');
    const finder = first && this.finders.find(({ detail }) => detail === 'number');
    const number = finder?.isOnLines ? finder.find(row)?.text : undefined;
    if (!number || number === first?.text) return null;

    if (!this.further.has(number) && this.further.size < MOST_INVOICES)
      this.further.set(number, {});
    return this.further.get(number) ?? null;
  }

  private withFurther(detail: Detail, first: string): string {
    const others = [...this.further.values()].flatMap((each) => each[detail] ?? []);
    return others.length > 0 ? sum([first, ...others]) : first;
  }

  private compare(detail: Detail, lines: string, basis: string): void {
    const stated = this.found.get(detail);
    if (!stated) return;

    const value = this.withFurther(detail, stated.value);
    if (agrees(value, lines)) return;

    // An invoice's total may cover several files, so the batch has the last word on it.
    this.reading[detail === 'subtotal' ? 'error' : 'warn']({
      code: 'total-disagrees',
      row: stated.row,
      message:
        `The file gives its ${nameOf(detail)} as ${value}, ` +
        `but its lines add up to ${lines} ${basis}.`,
    });
  }

  private note(detail: Detail, row: Row, cell: { at: number; text: string } | null): void {
    const first = this.found.get(detail);
    if (!cell?.text || cell.text === first?.text || this.reported.has(detail)) return;

    const parsed = this.parse(detail, cell.text, row.numeric?.includes(cell.at));
    if (parsed.ok && !first) {
      this.found.set(detail, { value: parsed.value, text: cell.text, row: row.number });
    } else if (!parsed.ok || parsed.value !== first?.value) {
      this.reported.add(detail);
      this.reading.warn({
        code: parsed.ok ? 'several-invoices' : 'bad-invoice-detail',
        row: row.number,
        message: parsed.ok
          ? `The invoice's ${nameOf(detail)} is ${quote(cell.text)} here, and ` +
            `${quote(first?.text ?? '')} above.${this.further.size > 0 && detail === 'number' ? '' : ' The first was taken.'}`
          : `The invoice's ${nameOf(detail)} cannot be read. ${parsed.reason}`,
      });
    }
  }

  private parse(detail: Detail, text: string, isNumeric?: boolean): Parsed {
    if (detail === 'date') return dateReader(this.format.dateOrder)(text);
    if (detail === 'number') {
      const fault = faultInName(text);
      return fault === null ? accept(text) : reject(fault);
    }

    const { impliedDecimals: implied, flipSign } = this.format;
    const places = detail === 'tax' ? (implied?.tax ?? implied?.amount) : implied?.amount;
    const parsed = this.figures.read(text, isNumeric, places);
    return parsed.ok && flipSign ? accept(negate(parsed.value)) : parsed;
  }
}
