import {
  DEFAULT_CHARGE_TYPE,
  plainText,
  type ReadLine,
  type TableFormat,
} from '@preprocessor/contracts';
import type { Finding, SourceLine } from '../reading';
import type { Row } from '../rows/row';
import { negate, subtract } from '../values/decimal';
import { parseDuration } from '../values/parse-duration';
import { type Parsed, quote } from '../values/parsed';
import {
  type Column,
  type Columns,
  dateReader,
  faultInName,
  findingAt,
  textAt,
} from './cell-reader';
import type { Rule } from './charge-type-rules';
import type { Figures } from './figures';
import { FileCurrency } from './file-currency';
import { normaliseIdentifier } from './identifiers';
import { splitTax, taxFactorOf } from './split-tax';

const REMEMBERED_CHARGE_TYPES = 200;
const LOST_DIGITS = /^\d(?:[.,]\d+E\+?|E\+)\d+$/i;
const TIME_UNIT = /^(?:s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?)$/i;

/** Turns the cells of a row into a line, or into all that is wrong with them. */
export class LineMapper {
  readonly currency: FileCurrency;

  private readonly readDate: (text: string) => Parsed;
  private readonly taxFactor: string;
  private readonly chargeTypes = new Map<string, string>();
  private findings: Finding[] = [];

  constructor(
    private readonly format: TableFormat,
    private readonly columns: Columns,
    private readonly figures: Figures,
  ) {
    this.currency = new FileCurrency(format.currency);
    this.readDate = dateReader(format.dateOrder);
    this.taxFactor = taxFactorOf(format);
  }

  /** `rule` is the one of the format's `chargeTypeRules` that the row meets. */
  map(row: Row, rule?: Rule): SourceLine | Finding[] {
    const { columns, format } = this;
    if (this.findings.length > 0) this.findings = [];

    const line: ReadLine = {
      row: row.number,
      service: this.service(row),
      date: this.date(row),
      chargeType: rule?.chargeType ?? this.chargeType(row),
      description: this.text(row, columns.description) || (format.description ?? null),
      quantity: null,
      unit: this.name(row, columns.unit, format.unit),
      amount: '0',
      tax: '0',
    };

    if (line.description?.includes('\0')) line.description = line.description.replaceAll('\0', '');
    this.noteCurrency(row, columns.currency, textAt(row, columns.currency.at));
    this.addQuantity(row, line, rule);
    this.addMoney(row, line);

    return this.findings.length > 0 ? this.findings : line;
  }

  private fault(row: Row, column: Column, message: string): null {
    const code = column.field === 'chargeType' ? 'bad-charge-type' : `bad-${column.field}`;
    this.findings.push(findingAt(row, column, code, message));
    return null;
  }

  private valueOf(row: Row, column: Column, parsed: Parsed): string | null {
    return parsed.ok ? parsed.value : this.fault(row, column, parsed.reason);
  }

  private text(row: Row, { at }: Column): string {
    return textAt(row, at) || plainText(row.merged?.[at] ?? '');
  }

  private name(row: Row, column: Column, constant: string | undefined): string | null {
    const written = this.text(row, column) || (constant && plainText(constant));
    if (!written) return null;

    const fault = faultInName(written);
    return fault === null ? written : this.fault(row, column, fault);
  }

  /** A file has few charge types, so each is put in capitals and checked only once. */
  private chargeType(row: Row): string {
    const column = this.columns.chargeType;
    const written = this.text(row, column) || plainText(this.format.chargeType ?? '');
    const known = this.chargeTypes.get(written);
    if (known !== undefined) return known;

    const chargeType = written.toUpperCase() || DEFAULT_CHARGE_TYPE;
    const fault = faultInName(chargeType);
    if (fault !== null) this.fault(row, column, fault);
    else if (this.chargeTypes.size < REMEMBERED_CHARGE_TYPES)
      this.chargeTypes.set(written, chargeType);
    return chargeType;
  }

  private service(row: Row): string | null {
    const { identifiers, service: constant } = this.format;
    const service = this.name(row, this.columns.service, constant);
    if (service === null) return null;

    if (LOST_DIGITS.test(service)) {
      const message =
        `${quote(service)} is an identifier that a spreadsheet has rounded, and its digits are ` +
        'lost. Use the file as the supplier sent it.';
      return this.fault(row, this.columns.service, message);
    }
    return identifiers ? normaliseIdentifier(service, identifiers) : service;
  }

  private date(row: Row): string | null {
    const text = this.text(row, this.columns.date);
    if (text === '' || text === '-') return null;
    return this.valueOf(row, this.columns.date, this.readDate(text));
  }

  private noteCurrency(row: Row, column: Column, written: string | null): void {
    const fault = written ? this.currency.note(written) : null;
    if (fault !== null) this.findings.push(findingAt(row, column, 'bad-currency', fault));
  }

  private figure(row: Row, field: 'quantity' | 'amount' | 'tax', text: string): string | null {
    const column = this.columns[field];
    const implied = this.format.impliedDecimals?.[field];
    const parsed = this.figures.read(text, row.numeric?.includes(column.at), implied);

    if (parsed.ok && field !== 'quantity') this.noteCurrency(row, column, this.figures.currency);
    return this.valueOf(row, column, parsed);
  }

  private addQuantity(row: Row, line: ReadLine, rule?: Rule): void {
    const column = this.columns.quantity;
    const text = textAt(row, column.at);

    if (text === '') {
      const isNeeded = column.at >= 0 && this.columns.amount.at < 0;
      line.quantity = this.format.quantity ?? (isNeeded ? this.blank(row, column) : null);
    } else if (!text.includes(':')) {
      line.quantity = this.figure(row, 'quantity', text);
    } else if (line.unit === null || TIME_UNIT.test(line.unit)) {
      // Seconds are exact, where 0:00:20 as minutes would not be.
      line.quantity = this.valueOf(row, column, parseDuration(text, this.format.shortDurations));
      if (line.unit !== null && /^s/i.test(line.unit)) return;

      if (line.unit !== null && (rule?.roundUp ?? this.format.roundUp)) {
        const message =
          `${quote(text)} is read in seconds, but the unit is ${quote(line.unit)}, so "roundUp" ` +
          'could mean either. Make the unit "s", and give the steps in seconds.';
        this.fault(row, column, message);
      }
      line.unit = 's';
    } else {
      this.fault(row, column, `${quote(text)} is a duration, but the unit is ${quote(line.unit)}.`);
    }
  }

  private blank(row: Row, column: Column): string | null {
    if (this.format.blankIsZero) return '0';

    const advice = 'If an empty cell means zero, set "blankIsZero" to true in the format.';
    return this.fault(row, column, `The ${column.field} is empty. ${advice}`);
  }

  private addMoney(row: Row, line: SourceLine): void {
    const { columns, format } = this;
    const amountText = textAt(row, columns.amount.at);
    const taxText = textAt(row, columns.tax.at);

    if (amountText !== '') line.amount = this.figure(row, 'amount', amountText) ?? '0';
    else if (columns.amount.at >= 0) this.blank(row, columns.amount);
    if (taxText !== '') line.tax = this.figure(row, 'tax', taxText) ?? '0';

    if (format.amountsIncludeTax && columns.tax.at >= 0) {
      line.amount = subtract(line.amount, line.tax);
    } else if (format.amountsIncludeTax) {
      Object.assign(line, splitTax(line.amount, this.taxFactor));
      line.taxImplied = true;
    }

    if (format.flipSign) {
      line.amount = negate(line.amount);
      line.tax = negate(line.tax);
    }
  }
}
