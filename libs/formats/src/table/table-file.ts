import type { TableFormat } from '@preprocessor/contracts';
import { Reading } from '../reading';
import { quote } from '../values/parsed';
import { Figures } from './figures';
import { FileCurrency } from './file-currency';
import { FileDates } from './file-dates';
import { InvoiceCells } from './invoice-cells';
import { TaxRows } from './tax-rows';
import { TotalRows } from './total-rows';

/** What all the tables of one file share, through its sheets and the files in its zip. */
export class TableFile {
  readonly figures: Figures;
  readonly currency: FileCurrency;
  readonly dates: FileDates;
  readonly totals: TotalRows;
  readonly taxes: TaxRows;
  readonly invoice: InvoiceCells;

  constructor(
    format: TableFormat,
    readonly reading: Reading,
  ) {
    this.figures = new Figures(format);
    this.currency = new FileCurrency(format.currency);
    this.dates = new FileDates(format);
    this.totals = new TotalRows(format, reading);
    this.taxes = new TaxRows(this.totals, reading);
    this.invoice = new InvoiceCells(format, this.figures, reading);
  }

  finish(): void {
    const { reading, totals, taxes } = this;
    reading.place = null;
    taxes.finish();

    reading.taxInRows = reading.invoice.tax = taxes.total;
    if (taxes.total !== null) reading.invoice.total = totals.totalWith(taxes.total);
    this.invoice.finish(totals.sums.amount, totals.sums.tax);

    reading.currency = this.currency.code;
    if (this.figures.mark) reading.detected.decimalMark = this.figures.mark;

    const { doubtful } = this.dates;
    if (doubtful !== null) {
      reading.warn({
        code: 'month-first',
        message:
          `Dates such as ${quote(doubtful)} were read day first, and fall in several months. With the ` +
          'month first they fall in one. Set "dateOrder" in the format to "MDY" or "DMY".',
      });
    }
  }
}
