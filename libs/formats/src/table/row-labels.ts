import { commonest } from '../rows/detect-separator';
import { isFilled, type Row } from '../rows/row';
import { parseCellDate } from '../values/parse-cell-date';
import { textAt } from './cell-reader';
import { ColumnMap } from './column-map';
import { isFigure } from './find-header';
import { labelOf, type LabelWords, TAX_FREE_CODE, wordsOf } from './label-words';

/**
 * What a row is, other than a charge.
 * - `total`: it says that it is one, so it must agree with the lines.
 * - `likely`: a total if it agrees with the lines or comes before them. Otherwise a line, with a warning.
 * - `perhaps`: a total if it agrees with the lines above, and otherwise a line.
 * - `doubtful`: the same, but only if it adds up several, as one line may equal another by chance.
 * - `unlabelled`: the same, and it holds nothing but figures.
 */
export type RowLabel =
  | 'total'
  | 'likely'
  | 'perhaps'
  | 'doubtful'
  | 'unlabelled'
  | Exclude<LabelWords, `total${string}` | 'paying' | 'summing'>;

/** One word alone may as well be a name, as Total is a brand of fuel. */
const isBareTotal = (cell = '') => /^\s*(?:total|sum)\s*$/i.test(cell);

const TAX_HEADING = /\b(?:gst|vat|tax)/;

/** Tells totals, tax, balances and payments from lines. A service called "Total Tools" must stay a line. */
export class RowLabels {
  private serviceAbove = '';
  /** Whether a row's own service differs from that of the row before. */
  opensGroup = false;
  /** By position, the label that is only that column's way of describing a charge. */
  private readonly usual = new Map<number, LabelWords>();
  /** The file's columns that say what a line is for. */
  private readonly describing: number[];
  /** Whether the sample has a bare "Total" above other rows of the same service. */
  private readonly hasLeadingTotals: boolean;

  constructor(
    private readonly map: ColumnMap,
    headings: string[],
    body: Row[],
  ) {
    const { description, chargeType } = map.columns;
    this.describing = [description, chargeType].flatMap(({ at }) => map.derived.behind(at));

    const serviceIn = (row: Row | undefined) => row && textAt(row, map.ownService);
    this.hasLeadingTotals = body.some(
      (row, at) =>
        row.cells.some(isBareTotal) &&
        serviceIn(row) === serviceIn(body[at + 1]) &&
        serviceIn(row) !== serviceIn(body[at - 1]),
    );

    for (let at = 0; at < map.derived.width; at++) {
      const label = usualLabel(
        headings[at] ?? '',
        body.map((row) => row.cells[at] ?? ''),
      );
      if (label) this.usual.set(at, label);
    }
  }

  /** Whether a cell with these words says nothing of what its row is. */
  isOrdinary(at: number, words: LabelWords | null): boolean {
    return words === null || this.usual.get(at) === words;
  }

  /** Stands for `of`, for a line that is known to have no label. */
  follow(serviceCell: string): void {
    this.serviceAbove = textAt({ number: 0, cells: [serviceCell] }, 0);
  }

  /** Takes the rows in order, as the file has them. */
  of(row: Row): RowLabel | null {
    const { ownService } = this.map;
    const service = textAt(row, ownService) || (row.merged?.[ownService] ?? '');
    this.opensGroup = service !== '' && service !== this.serviceAbove;
    this.serviceAbove = service;

    // A fixed-width row's cells are only the parts of it that the format names.
    const cells = row.text === undefined ? row.cells : [...row.cells, ...row.text.split(/\s{2,}/)];
    let weak: RowLabel | null = null;

    for (let at = 0; at < cells.length; at++) {
      const words = labelOf(cells[at] ?? '');
      if (words === null || this.isOrdinary(at, words)) continue;

      const label = this.weigh(row, words, at, service !== '' && at !== ownService);
      if (label === 'likely' || label === 'perhaps' || label === 'doubtful') weak ??= label;
      else if (label) return label;
    }
    if (weak !== null || service !== '') return weak;
    if (this.holdsOnlyFigures(row)) return 'unlabelled';

    // Whatever it is called, a row with no service that adds up those above is hardly a charge.
    return ownService >= 0 && this.map.columns.service.at === ownService && !this.isDated(row)
      ? 'doubtful'
      : null;
  }

  private weigh(row: Row, words: LabelWords, at: number, hasService: boolean): RowLabel | null {
    // A word in a column that the format leaves aside counts for less than a line's own description.
    const isAside =
      !this.map.positions.includes(at) && this.describing.some((each) => textAt(row, each) !== '');

    switch (words) {
      case 'total':
        if (hasService && this.opensGroup && isBareTotal(row.cells[at]) && !this.hasLeadingTotals)
          return 'doubtful';
        return isAside && hasService && this.isDated(row) ? 'perhaps' : 'total';
      case 'total-of':
      case 'total-word':
        return this.weighMention(row, words, at, hasService);
      case 'tax':
        return isAside ? null : words;
      case 'payment-word':
        return isAside ? null : hasService || this.map.ownService < 0 ? words : 'payment';
      case 'paying':
        return isAside ? null : 'payment-word';
      case 'summing':
        return hasService && this.opensGroup ? 'doubtful' : 'perhaps';
      default:
        return words;
    }
  }

  private weighMention(
    row: Row,
    words: LabelWords,
    at: number,
    hasService: boolean,
  ): RowLabel | null {
    const { ownService, columns } = this.map;
    if (this.isDated(row))
      return words === 'total-of' && at !== ownService && !this.opensGroup ? 'perhaps' : null;

    if (hasService) {
      const namesService = ` ${wordsOf(row.cells[at] ?? '')} `.includes(
        ` ${wordsOf(this.serviceAbove)} `,
      );
      return namesService && /\d/.test(this.serviceAbove)
        ? 'total'
        : this.opensGroup
          ? null
          : 'perhaps';
    }

    // With no service, or no date where lines have one, it is hardly a line.
    const lacksService = ownService >= 0 && this.serviceAbove === '';
    if (this.wordCells(row).length <= 1 && (lacksService || columns.date.at >= 0)) return 'total';
    return words === 'total-of' ? 'likely' : 'perhaps';
  }

  private isDated(row: Row): boolean {
    return this.map.derived
      .behind(this.map.columns.date.at)
      .some((at) => /\d/.test(textAt(row, at)) && parseCellDate(textAt(row, at)).ok);
  }

  private wordCells(row: Row): string[] {
    return row.cells.filter(
      (cell, at) => isFilled(cell) && !this.map.figuresAt.includes(at) && !isFigure(cell),
    );
  }

  /** Where every line is only a figure, nothing sets a total apart. */
  private holdsOnlyFigures(row: Row): boolean {
    const { derived, columns, ownService } = this.map;
    const textsAt = [...derived.behind(columns.date.at), ...this.describing];
    if (textsAt.some((at) => textAt(row, at) !== '')) return false;

    return (ownService >= 0 || textsAt.length > 0) && this.wordCells(row).length === 0;
  }
}

/** "GST" in a column of tax codes, or "Total" on every row of a summary, marks no row out. */
export function usualLabel(heading: string, cells: string[]): LabelWords | undefined {
  const usual = commonest(cells.flatMap((cell) => labelOf(cell) ?? []));
  const holdsTaxCodes =
    TAX_HEADING.test(wordsOf(heading)) ||
    (usual?.value === 'tax' && cells.some((cell) => TAX_FREE_CODE.test(wordsOf(cell))));
  if (holdsTaxCodes) return 'tax';
  if (!usual) return undefined;

  const isOnMost = ['tax', 'payment-word', 'summing'].includes(usual.value);
  return usual.count > (isOnMost ? cells.length / 2 : Math.max(1, cells.length - 1))
    ? usual.value
    : undefined;
}
