import { Reading } from '../reading';
import { agrees, isAbove, multiply, sum } from '../values/decimal';
import { findingAt } from './cell-reader';
import { type Stated, TotalRows } from './total-rows';

/** No country's rate is near this part of the amount. */
const MOST_LIKELY_SHARE = '0.3';

const sizeOf = (figure: string) => figure.replace('-', '');

/** Adds up the rows that hold tax in place of a charge. Together they are the invoice's tax. */
export class TaxRows {
  total: string | null = null;
  private first: Stated | null = null;
  private last = { lines: -1, service: '' };

  constructor(
    private readonly totals: TotalRows,
    private readonly reading: Reading,
  ) {}

  /** Whether a row only adds up the rows of tax just above it. */
  isRestated({ figure }: Stated, service: string): boolean {
    const isSameGroup = service === '' || service === this.last.service;
    return (
      this.total !== null &&
      isSameGroup &&
      this.totals.sums.lines === this.last.lines &&
      agrees(figure, this.total)
    );
  }

  add(tax: Stated, service: string): void {
    this.first ??= tax;
    this.last = { lines: this.totals.sums.lines, service };
    this.total = sum([this.total ?? '0', tax.figure]);

    this.totals.lastTax = tax.figure;
    this.totals.sums.addRowTax(tax.figure);
  }

  /** A column of tax codes, taken for labels, would make tax of whole charges. */
  finish(): void {
    const { first, total } = this;
    const { amount } = this.totals.sums;
    if (
      !first ||
      total === null ||
      !isAbove(sizeOf(total), multiply(sizeOf(amount), MOST_LIKELY_SHARE))
    )
      return;

    const message = `Rows like this were taken for tax, but come to ${total} on charges of ${amount}. If they are charges, set "totalRows" to false in the format.`;
    this.reading.warn(findingAt(first.row, first.column, 'tax-rows-large', message));
  }
}
