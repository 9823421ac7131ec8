import type { TableFormat } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { asCredit, isZero, negate, sum } from '../values/decimal';
import { isDuration, parseDuration } from '../values/parse-duration';
import { quote } from '../values/parsed';
import { repeatsHeader } from './asides';
import { findingAt, textAt } from './cell-reader';
import { ColumnMap } from './column-map';
import { markerFor } from './conditions';
import type { Header } from './find-header';
import { labelOf } from './label-words';
import { RowLabels } from './row-labels';
import { TableFile } from './table-file';
import type { Stated } from './total-rows';

const NOUNS = {
  forward: 'a balance',
  owing: 'a balance',
  closing: 'a balance',
  payment: 'a payment',
};

/** Deals with a table's rows that hold a figure and are no charge: totals, tax, balances and payments. */
export class NonCharges {
  readonly labels: RowLabels;
  readonly isTax: (cells: string[]) => boolean;
  private readonly isCredit: (cells: string[]) => boolean;

  constructor(
    private readonly format: TableFormat,
    private readonly map: ColumnMap,
    private readonly header: Header | undefined,
    body: Row[],
    private readonly file: TableFile,
  ) {
    this.labels = new RowLabels(map, header?.cells ?? [], body);
    this.isTax = markerFor(format.taxWhere, map.headings);
    this.isCredit = markerFor(format.creditWhere, map.headings);
  }

  /** Says whether the row was one. `written` is the same row without its derived columns. */
  take(row: Row, written: Row): boolean {
    if (this.isTax(row.cells)) return this.takeTax(row, true);
    if (this.format.totalRows === false) return false;

    const label = this.labels.of(written);
    if (label === null || (this.header && repeatsHeader(written, this.header))) return false;
    if (label === 'tax') return this.takeTax(row, false);

    const stated = this.statedIn(row);
    switch (label) {
      case 'total':
        if (stated)
          this.file.totals.check(stated, this.labels.opensGroup && !labelOf(this.serviceOf(row)));
        else this.skipUnreadable(row);
        return true;
      case 'likely':
      case 'perhaps':
      case 'doubtful':
      case 'unlabelled':
        return stated !== null && this.takeIfTotal(stated, label);
      case 'payment-word':
        return (
          stated !== null &&
          stated.figure.startsWith('-') &&
          this.takeBalance(row, stated, 'payment')
        );
      default:
        return this.takeBalance(row, stated, label);
    }
  }

  private serviceOf(row: Row): string {
    return textAt(row, this.map.ownService);
  }

  private statedIn(row: Row): Stated | null {
    const { field, columns } = this.map.totalled;
    const { shortDurations, impliedDecimals, flipSign } = this.format;
    const filled = columns.filter(({ at }) => textAt(row, at) !== '');
    const figures: string[] = [];

    for (const { at } of filled) {
      const text = textAt(row, at);
      const parsed = isDuration(text)
        ? parseDuration(text, shortDurations)
        : this.file.figures.read(text, row.numeric?.includes(at), impliedDecimals?.[field]);
      if (!parsed.ok) return null;
      figures.push(parsed.value);
    }

    const [column] = filled;
    if (!column) return null;

    const signed = this.isCredit(row.cells) ? asCredit(sum(figures)) : sum(figures);
    return { row, column, figure: flipSign && field === 'amount' ? negate(signed) : signed };
  }

  /** `isMarked` is for a row that the format's `taxWhere` picks, which is never a total of others. */
  private takeTax(row: Row, isMarked: boolean): boolean {
    const { taxes, invoice, reading } = this.file;
    const stated = this.map.totalled.field === 'amount' ? this.statedIn(row) : null;
    const service = labelOf(this.serviceOf(row)) ? '' : this.serviceOf(row);

    // A service's row with its figure in the tax column is a line that costs nothing.
    const isInTaxColumn =
      textAt(row, this.map.columns.tax.at) !== '' && isZero(stated?.figure ?? '0');
    if (isInTaxColumn ? service !== '' : !stated && isMarked) return false;

    if (!stated) {
      this.skipUnreadable(row);
      return true;
    }

    if (isMarked || !taxes.isRestated(stated, service)) {
      taxes.add(stated, service);
      invoice.takeTaxRow(row, stated.figure);
    }
    reading.skip();
    return true;
  }

  private takeBalance(row: Row, stated: Stated | null, label: keyof typeof NOUNS): true {
    const { totals, reading } = this.file;
    reading.skip();

    const isPageTotal = label === 'forward' && stated && totals.agreesWithLines(stated);
    if (isPageTotal || (stated && isZero(stated.figure))) return true;

    if (stated && label === 'payment') totals.owing = sum([totals.owing, asCredit(stated.figure)]);
    else if (stated && label !== 'closing') totals.owing = stated.figure;

    const message = `The row was skipped, as it is ${NOUNS[label]}${stated ? ` of ${stated.figure}` : ''} and not a charge.`;
    reading.warnOnce({ code: 'not-a-charge', row: row.number, message });
    return true;
  }

  private takeIfTotal(
    stated: Stated,
    label: 'likely' | 'perhaps' | 'doubtful' | 'unlabelled',
  ): boolean {
    const { totals, reading } = this.file;
    const { figure, row } = stated;
    const warn = (code: string, message: string) =>
      reading.warnOnce({ code, row: row.number, message });
    if (isZero(figure)) return false;

    if (totals.agreesWithLines(stated, label === 'doubtful' ? 2 : 0)) {
      reading.skip();
      warn(
        'taken-as-total',
        `The row was taken to be a total, as ${figure} is the sum of the lines above it. ` +
          'If it is a charge, set "totalRows" to false in the format.',
      );
      return true;
    }

    if (label === 'likely' && totals.isBeforeLines) {
      totals.check(stated, true);
      return true;
    }

    if (label === 'likely' || label === 'unlabelled') {
      const says = label === 'likely' ? `looks like a total of ${figure}` : `says only ${figure}`;
      warn(
        'unlabelled-line',
        `The row ${says}. It was read as a line, as those above do not add up to that.`,
      );
    }
    return false;
  }

  private skipUnreadable(row: Row): void {
    const {
      field,
      columns: [column = this.map.columns[field]],
    } = this.map.totalled;
    const text = textAt(row, column.at);
    const found = text === '' ? `has no ${field}` : `says ${quote(text)}, which is no number`;

    this.file.reading.skip();
    this.file.reading.warnOnce(
      findingAt(row, column, 'total-unchecked', `The total row ${found}, so it was not checked.`),
    );
  }
}
