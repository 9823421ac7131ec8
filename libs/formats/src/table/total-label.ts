import { isFilled, type Row } from '../rows/row';
import { parseDate } from '../values/parse-date';
import { type Columns, textAt } from './cell-reader';
import { isFigure } from './find-header';

/**
 * - `total`: the row says that it is one, so it must agree with the lines.
 * - `tax`: the invoice's GST, between a subtotal and a total.
 * - `perhaps`: it is a total if it agrees with the lines, and otherwise a line.
 */
export type TotalLabel = 'total' | 'tax' | 'perhaps';

const KIND = String.raw`(?:grand|invoice|bill|account|overall|page|report|net|gross)`;
const OF_WHAT = String.raw`(?:amount|charges?|costs?|due|payable|new|current)`;
const TAX = String.raw`(?:gst|vat|tax)`;
const WITH_TAX = String.raw`(?:(?:ex|in)[a-z]*|before|after|with) ${TAX}`;

const TOTAL = new RegExp(
  String.raw`^(?:(?:${KIND} )?(?:sub ?)?totals?(?: ${OF_WHAT})*|sum|amount due)(?: ${WITH_TAX})?$`,
);
const TAX_ROW = new RegExp(String.raw`^(?:total |plus )?${TAX}(?: total| amount)?(?: at)?[\d ]*$`);
const MENTIONS_TOTAL = /^(?:grand )?(?:sub ?)?totals? | (?:sub ?)?totals?$/;

/** The quick test that every row gets. */
const WORTH_A_LOOK = /total|sum|due|gst|vat|tax/i;

const wordsOf = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

/** Whether a row is a total. A row with a service of its own never is, whatever else it says. */
export function totalLabelOf(row: Row, columns: Columns, hasConstantService: boolean) {
  const service = textAt(row, columns.service.at) || row.merged?.[columns.service.at];
  if (service && !WORTH_A_LOOK.test(service)) return null;

  const figures = [columns.amount.at, columns.tax.at, columns.quantity.at];
  const isDated = parseDate(textAt(row, columns.date.at)).ok;
  const texts = row.cells.filter(
    (cell, at) => isFilled(cell) && !figures.includes(at) && !isFigure(cell),
  );
  const labels = (service ? [service] : texts).map(wordsOf);

  return classify(labels, {
    isDated,
    isAlone: texts.length <= 1,
    // With no service to say otherwise, or no date where lines have one, it is hardly a line.
    isUnlikeLines: (!service && !hasConstantService) || columns.date.at >= 0,
  });
}

function classify(
  labels: string[],
  row: { isDated: boolean; isAlone: boolean; isUnlikeLines: boolean },
): TotalLabel | null {
  if (labels.some((label) => TOTAL.test(label))) return 'total';
  if (row.isDated) return null;
  if (row.isAlone && labels.some((label) => TAX_ROW.test(label))) return 'tax';
  if (labels.length === 0) return 'perhaps';
  if (!labels.some((label) => MENTIONS_TOTAL.test(label))) return null;

  return row.isAlone && row.isUnlikeLines ? 'total' : 'perhaps';
}
