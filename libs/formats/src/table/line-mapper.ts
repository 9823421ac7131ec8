import {
  DEFAULT_CHARGE_TYPE,
  plainText,
  type ReadLine,
  type TableFormat,
} from '@preprocessor/contracts';
import type { Finding } from '../reading';
import type { Row } from '../rows/row';
import { PLAIN_DECIMAL } from '../values/parse-amount';
import { isDuration, parseDuration } from '../values/parse-duration';
import { type Parsed, quote } from '../values/parsed';
import { splitUnit } from '../values/split-unit';
import { type Column, type Columns, faultInName, findingAt, textAt } from './cell-reader';
import type { Rule } from './charge-type-rules';
import { normaliseIdentifier } from './identifiers';
import { TableFile } from './table-file';

const REMEMBERED_CHARGE_TYPES = 200;
const LOST_DIGITS = /^\d(?:[.,]\d+E\+?|E\+)\d+$/i;
const TIME_UNIT = /^(?:s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?)$/i;

/** Turns the cells of a row into a line as they are written, or into all that is wrong with them. */
export class LineMapper {
  private readonly chargeTypes = new Map<string, string>();
  private findings: Finding[] = [];

  constructor(
    private readonly format: TableFormat,
    private readonly columns: Columns,
    private readonly file: TableFile,
  ) {}

  /** `rule` is the one of the format's `chargeTypeRules` that the row meets. */
  map(row: Row, rule?: Rule): ReadLine | Finding[] {
    const { columns, format } = this;
    if (this.findings.length > 0) this.findings = [];

    const line: ReadLine = {
      row: row.number,
      service: this.service(row),
      date: this.date(row),
      chargeType: rule?.chargeType ?? this.chargeType(row),
      description: this.description(row),
      quantity: null,
      unit: this.name(row, columns.unit, format.unit),
      amount: '0',
      tax: '0',
    };

    this.noteCurrency(row, columns.currency, textAt(row, columns.currency.at));
    this.addQuantity(row, line, rule);
    this.addMoney(row, line);

    return this.findings.length > 0 ? this.findings : line;
  }

  /** One field as `map` would give it, or undefined if its cell has a fault. */
  mapOne(field: 'service' | 'date' | 'description', row: Row): string | null | undefined {
    if (this.findings.length > 0) this.findings = [];

    const value = this[field](row);
    return this.findings.length > 0 ? undefined : value;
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

  private description(row: Row): string | null {
    const text = this.text(row, this.columns.description) || (this.format.description ?? null);
    return text?.includes('\0') ? text.replaceAll('\0', '') : text;
  }

  private date(row: Row): string | null {
    const text = this.text(row, this.columns.date);
    if (text === '' || text === '-') return null;
    return this.valueOf(row, this.columns.date, this.file.dates.read(text));
  }

  private noteCurrency(row: Row, column: Column, written: string | null): void {
    const fault = written ? this.file.currency.note(written) : null;
    if (fault !== null) this.findings.push(findingAt(row, column, 'bad-currency', fault));
  }

  private figure(row: Row, field: 'quantity' | 'amount' | 'tax', text: string): string | null {
    const column = this.columns[field];
    const { figures } = this.file;

    const fault = row.faults?.[column.at];
    if (fault) return this.fault(row, { ...column, name: fault.column }, fault.message);

    const parsed = figures.read(
      text,
      row.numeric?.includes(column.at),
      this.format.impliedDecimals?.[field],
    );
    if (parsed.ok && field !== 'quantity')
      this.noteCurrency(row, column, figures.currency ?? row.currencies?.[column.at] ?? null);

    return this.valueOf(row, column, parsed);
  }

  private addQuantity(row: Row, line: ReadLine, rule?: Rule): void {
    const column = this.columns.quantity;
    const text = textAt(row, column.at);

    if (text === '') {
      const isNeeded = column.at >= 0 && this.columns.amount.at < 0;
      line.quantity = this.format.quantity ?? (isNeeded ? this.blank(row, column) : null);
      if (column.at < 0 && line.quantity === null && this.format.severalTables) line.unit = null;
    } else if (PLAIN_DECIMAL.test(text)) {
      line.quantity = this.figure(row, 'quantity', text);
    } else if (isDuration(text)) {
      line.quantity = this.duration(row, text, line.unit);
      if (!/^s/i.test(line.unit ?? '')) this.changeUnit(row, line, 's', rule);
    } else {
      const { figure, unit } = splitUnit(text) ?? { figure: text };
      line.quantity = this.figure(row, 'quantity', figure);
      if (unit && unit.toLowerCase() !== line.unit?.toLowerCase())
        this.changeUnit(row, line, unit, rule);
    }
  }

  /** Seconds are exact, where 0:00:20 as minutes would not be. */
  private duration(row: Row, text: string, unit: string | null): string | null {
    const column = this.columns.quantity;
    if (unit !== null && !TIME_UNIT.test(unit)) {
      return this.fault(
        row,
        column,
        `${quote(text)} is a duration, but the unit is ${quote(unit)}.`,
      );
    }

    const { shortDurations } = this.format;
    const isUpToWorkbook =
      !shortDurations && row.numeric?.includes(column.at) && /^\d+:\d\d$/.test(text);
    if (isUpToWorkbook) {
      const message =
        `The workbook holds ${quote(text)} as hours and minutes, and so it was read. ` +
        'Set "shortDurations" in the format to "h:mm" to agree, or to "m:ss" for minutes and seconds.';
      this.file.reading.warnOnce(findingAt(row, column, 'duration-in-hours', message));
    }
    return this.valueOf(row, column, parseDuration(text, isUpToWorkbook ? 'h:mm' : shortDurations));
  }

  /** A cell that gives its own unit overrules the format. */
  private changeUnit(row: Row, line: ReadLine, unit: string, rule?: Rule): void {
    if (line.unit !== null && (rule?.roundUp ?? this.format.roundUp)) {
      const column = this.columns.quantity;
      const message =
        `${quote(textAt(row, column.at))} is read in ${quote(unit)}, but the unit is ${quote(line.unit)}, ` +
        `so "roundUp" could mean either. Make the unit ${quote(unit)}, and give the steps in that.`;
      this.fault(row, column, message);
    }
    line.unit = unit;
  }

  private blank(row: Row, column: Column): string | null {
    if (this.format.blankIsZero) return '0';

    const advice = 'If an empty cell means zero, set "blankIsZero" to true in the format.';
    return this.fault(row, column, `The ${column.field} is empty. ${advice}`);
  }

  private addMoney(row: Row, line: ReadLine): void {
    const { columns } = this;
    const amountText = textAt(row, columns.amount.at);
    const taxText = textAt(row, columns.tax.at);

    if (amountText !== '') line.amount = this.figure(row, 'amount', amountText) ?? '0';
    else if (columns.amount.at >= 0) this.blank(row, columns.amount);
    if (taxText !== '') line.tax = this.figure(row, 'tax', taxText) ?? '0';
  }
}
