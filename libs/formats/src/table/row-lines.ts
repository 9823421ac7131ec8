import type { ReadLine, TableFormat } from '@preprocessor/contracts';
import type { Finding } from '../reading';
import type { Row } from '../rows/row';
import type { SourceLine } from '../source-line';
import {
  asCredit,
  divide,
  isZero,
  multiply,
  negate,
  subtract,
  sum,
  withoutTrailingZeros,
} from '../values/decimal';
import { textAt } from './cell-reader';
import type { Rule } from './charge-type-rules';
import { ColumnMap } from './column-map';
import { markerFor } from './conditions';
import { LineMapper } from './line-mapper';
import { splitTax, taxFactorOf } from './split-tax';
import { TableFile } from './table-file';

export type RowOutcome = { lines: SourceLine[] } | { findings: Finding[] };

const isNothing = ({ amount, quantity }: ReadLine) => isZero(amount) && isZero(quantity ?? '0');

function takeOutStatedTax(line: ReadLine): void {
  line.amount = subtract(line.amount, line.tax);
}

/** Shares a row's tax among its lines by their amounts. The last takes what rounding leaves. */
function shareTax(lines: ReadLine[], tax: string): void {
  const whole = sum(lines.map(({ amount }) => amount));
  let left = tax;

  for (const line of lines) {
    const isLast = line === lines.at(-1) || isZero(whole);
    line.tax = isLast ? left : divide(multiply(tax, line.amount), whole, 2);
    left = subtract(left, line.tax);
  }
}

/** The lines that one row gives, with their tax set apart and their signs settled. */
export class RowLines {
  private readonly mappers: LineMapper[];
  private readonly taxFactor: string;
  private readonly isCredit: (cells: string[]) => boolean;
  private readonly isTaxFree: (cells: string[]) => boolean;

  constructor(
    private readonly format: TableFormat,
    private readonly map: ColumnMap,
    file: TableFile,
  ) {
    this.taxFactor = taxFactorOf(format);
    this.isCredit = markerFor(format.creditWhere, map.headings);
    this.isTaxFree = markerFor(format.taxFreeWhere, map.headings);

    this.mappers = map.parts.map((columns, at) => {
      const part = format.parts?.[at];
      if (!part) return new LineMapper(format, columns, file);

      const { chargeType = format.chargeType, unit = format.unit } = part;
      // The first part reads the row's tax for them all.
      const own = at === 0 ? { ...columns, tax: map.columns.tax } : columns;
      return new LineMapper({ ...format, chargeType, unit, blankIsZero: true }, own, file);
    });
  }

  of(row: Row, rule?: Rule): RowOutcome {
    const lines: SourceLine[] = [];
    const findings: Finding[] = [];

    for (const mapper of this.mappers) {
      const line = mapper.map(row, rule);
      if (!Array.isArray(line)) lines.push(line);
      else
        findings.push(
          ...line.filter((each) => !findings.some(({ column }) => column === each.column)),
        );
    }
    if (findings.length > 0) return { findings };

    const outcome = this.format.parts ? this.filledParts(row, lines) : { lines };
    if ('lines' in outcome) for (const line of outcome.lines) this.settle(row, line);
    return outcome;
  }

  /** What remains to be done to a row's lines to part their tax from their amounts, if anything. */
  taxRuleFor(row: Row): ((line: SourceLine) => void) | undefined {
    const { amountsIncludeTax, taxFreeWhere } = this.format;

    if (this.map.columns.tax.at >= 0) return amountsIncludeTax ? takeOutStatedTax : undefined;
    if (this.isTaxFree(row.cells)) return undefined;
    if (amountsIncludeTax) return this.takeOutTax;

    // A file that marks its tax-free rows has thereby said that the others bear tax.
    return taxFreeWhere ? this.addTax : undefined;
  }

  private readonly takeOutTax = (line: SourceLine) => {
    Object.assign(line, splitTax(line.amount, this.taxFactor));
    if (!this.format.taxFreeWhere) line.taxImplied = true;
  };

  private readonly addTax = (line: SourceLine) => {
    line.tax = withoutTrailingZeros(subtract(multiply(line.amount, this.taxFactor), line.amount));
  };

  /** A part that is empty or zero gives no line, unless they all are. */
  private filledParts(row: Row, parts: SourceLine[]): RowOutcome {
    if (!this.format.blankIsZero && this.map.figuresAt.every((at) => textAt(row, at) === '')) {
      const message =
        'The row has no figure. If that means zero, set "blankIsZero" to true in the format.';
      return { findings: [{ code: `bad-${this.map.totalled.field}`, row: row.number, message }] };
    }

    const filled = parts.filter((line) => !isNothing(line));
    const lines = filled.length > 0 ? filled : parts.slice(0, 1);
    const tax = parts[0]?.tax ?? '0';
    if (!isZero(tax)) shareTax(lines, tax);
    return { lines };
  }

  private settle(row: Row, line: SourceLine): void {
    const { format } = this;

    if (this.isCredit(row.cells)) {
      line.amount = asCredit(line.amount);
      line.tax = asCredit(line.tax);
      line.quantity &&= asCredit(line.quantity);
    }

    if (format.flipSign) {
      line.amount = negate(line.amount);
      line.tax = negate(line.tax);
    }
  }
}
