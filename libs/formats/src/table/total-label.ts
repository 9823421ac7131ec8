import type { ReadLine, TableFormat } from '@preprocessor/contracts';
import { isFilled, type Row } from '../rows/row';
import { parseDate } from '../values/parse-date';
import { type Columns, textAt } from './cell-reader';
import { isFigure } from './find-header';

/**
 * - `total`: the row says that it is one, so it must agree with the lines.
 * - `tax`: the invoice's GST, between a subtotal and a total.
 * - `perhaps`: it is a total if it agrees with the lines, and otherwise a line.
 * - `unlabelled`: the same, and it holds nothing but figures.
 */
export type TotalLabel = 'total' | 'tax' | 'perhaps' | 'unlabelled';

const KIND = '(?:grand|invoice|bill|account|service|overall|page|report|net|gross)';
const OF_WHAT = '(?:amount|charges?|costs?|due|payable|new|current)';
const TAX = '(?:gst|vat|tax)';
const WITH_TAX = `(?:(?:ex|in)[a-z]*|before|after|with) ${TAX}`;

const TOTAL = new RegExp(
  `^(?:(?:${KIND} )?(?:sub ?)?totals?(?: ${OF_WHAT})*|sum|amount due)(?: ${WITH_TAX})?$`,
);
const TAX_ROW = new RegExp(`^(?:total |plus )?${TAX}(?: total| amount)?(?: at)?(?:[\\d ]+%)?$`);
const MENTIONS_TOTAL = /^(?:grand )?(?:sub ?)?totals? | (?:sub ?)?totals?$/;

/** The quick test that every row gets. */
const WORTH_A_LOOK = /total|sum|due|gst|vat|tax/i;

const wordsOf = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();

const saysTotal = (text: string) => WORTH_A_LOOK.test(text) && TOTAL.test(wordsOf(text));
const mentionsTotal = (text: string) => /total/i.test(text);

export const saysIncludingTax = (row: Row) =>
  row.cells.some((cell) => /\b(?:inc[a-z]*|with|after) (?:gst|vat|tax)\b/.test(wordsOf(cell)));

/** Tells total rows from lines. A service called "Total Tools" must stay a line. */
export class TotalLabels {
  private serviceAbove = '';

  constructor(
    private readonly format: TableFormat,
    private readonly columns: Columns,
  ) {}

  /** Takes the rows in order. `lineAbove` is the latest of them to have become a line. */
  of(row: Row, lineAbove: ReadLine | null): TotalLabel | null {
    const { at } = this.columns.service;
    const service = textAt(row, at) || (row.merged?.[at] ?? '');
    const isSameService = service === this.serviceAbove;
    this.serviceAbove = service;

    if (service === '') return this.withoutService(row);
    if (WORTH_A_LOOK.test(service)) return this.classify(row, [service], false);
    if (at > 0 && saysTotal(row.cells[0] ?? '') && !this.isDated(row)) return 'total';

    return lineAbove && isSameService ? this.underService(row, lineAbove) : null;
  }

  private isDated(row: Row): boolean {
    return parseDate(textAt(row, this.columns.date.at)).ok;
  }

  private wordCells(row: Row): string[] {
    const { amount, tax, quantity } = this.columns;
    return row.cells.filter(
      (cell, at) =>
        isFilled(cell) &&
        at !== amount.at &&
        at !== tax.at &&
        at !== quantity.at &&
        !isFigure(cell),
    );
  }

  private withoutService(row: Row): TotalLabel | null {
    const isByDesign = this.format.service !== undefined;
    if (row.cells.some((cell) => WORTH_A_LOOK.test(cell))) {
      return this.classify(row, this.wordCells(row), !isByDesign);
    }

    // Where every line is only a figure, nothing sets a total apart.
    const { date, description, chargeType } = this.columns;
    const linesHaveText = !isByDesign || [date, description, chargeType].some(({ at }) => at >= 0);
    const hasText = [date, description, chargeType].some(({ at }) => textAt(row, at) !== '');
    return linesHaveText && !hasText && this.wordCells(row).length === 0 ? 'unlabelled' : null;
  }

  /** A subtotal that repeats the service of the lines above it, and says "Total" beside it. */
  private underService(row: Row, lineAbove: ReadLine): TotalLabel | null {
    const { date, description, chargeType } = this.columns;
    const labels = [date, description, chargeType]
      .map(({ at }) => row.cells[at] ?? '')
      .filter(mentionsTotal);
    if (labels.length === 0) return null;

    const isUsualWording = mentionsTotal(`${lineAbove.description ?? ''} ${lineAbove.chargeType}`);
    const label = isUsualWording ? null : this.classify(row, labels, false);
    return label === 'tax' ? null : label;
  }

  private classify(row: Row, texts: string[], lacksService: boolean): TotalLabel | null {
    const labels = texts.map(wordsOf);
    if (labels.some((label) => TOTAL.test(label))) return 'total';

    const isTax = labels.some((label) => TAX_ROW.test(label));
    if (!isTax && !labels.some((label) => MENTIONS_TOTAL.test(label))) return null;
    if (this.isDated(row)) return null;

    const isAlone = this.wordCells(row).length <= 1;
    if (isTax) return isAlone ? 'tax' : null;

    // With no service, or no date where lines have one, it is hardly a line.
    return isAlone && (lacksService || this.columns.date.at >= 0) ? 'total' : 'perhaps';
  }
}
