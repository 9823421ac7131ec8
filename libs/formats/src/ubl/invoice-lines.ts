import type { ReadLine, UblFormat } from '@preprocessor/contracts';
import { chargeTypeOf } from '../charge-type';
import { LIMITS } from '../limits';
import { faultInName } from '../table/cell-reader';
import { normaliseIdentifier } from '../table/identifiers';
import { negate } from '../values/decimal';
import type { EInvoice } from './e-invoice';
import { LineNames } from './line-names';
import type { TaxedLine } from './share-tax';
import { elementAt, textIn, type XmlElement } from './xml-tree';

/** The UN/ECE codes of the units that rate plans can convert. Any other is kept as it is. */
const UNITS = new Map(
  Object.entries({
    AD: 'B',
    '2P': 'kB',
    '4L': 'MB',
    E34: 'GB',
    E35: 'TB',
    SEC: 's',
    MIN: 'min',
    HUR: 'h',
    DAY: 'day',
    WHR: 'Wh',
    KWH: 'kWh',
    MWH: 'MWh',
  }),
);

/** An item's name is free text, so one that is too long to be an identifier is cut. */
const cut = (name: string | null) => name?.slice(0, LIMITS.identifierCharacters).trim() ?? null;

function withoutPrefix(service: string, prefix: string): string {
  const label = prefix.trimStart().toLowerCase();
  const rest = service.toLowerCase().startsWith(label) ? service.slice(label.length).trim() : '';
  return rest || service;
}

/** Makes lines of a document's own lines, and of the allowances and charges on the whole of it. */
export class InvoiceLines {
  private readonly names: LineNames;
  private readonly date: string | null;

  constructor(
    private readonly document: EInvoice,
    private readonly format: UblFormat,
    issueDate: string | null,
  ) {
    this.names = new LineNames(document);
    this.date = document.date(document.root, document.syntax.periodStart) ?? issueDate;
  }

  fromLine(element: XmlElement, row: number): TaxedLine {
    const { document, names } = this;
    const paths = document.syntax.line;
    const quantity = paths.quantity(element);
    const unit = elementAt(element, quantity)?.attributes['unitCode'] || null;

    const line: ReadLine = {
      row,
      service: this.serviceOf(element),
      date: document.date(element, paths.periodStart) ?? this.date,
      chargeType: this.chargeTypeOf(element),
      description: names.at('name', element) ?? names.at('description', element),
      quantity: document.figure(element, quantity),
      unit: this.checked('unit', unit && (UNITS.get(unit) ?? unit)),
      amount: document.figure(element, paths.amount, true) ?? '0',
      tax: '0',
    };
    return { line, ...document.taxCategory(element, paths.category) };
  }

  fromAllowanceOrCharge(element: XmlElement, row: number): TaxedLine {
    const { document } = this;
    const paths = document.syntax.adjustment;
    const indicator = textIn(element, paths.isCharge)?.toLowerCase();
    const isCharge = indicator === 'true' || indicator === '1';
    if (!isCharge && indicator !== 'false' && indicator !== '0') {
      document.fault('bad-amount', paths.isCharge, 'ChargeIndicator must be true or false.');
    }

    const amount = document.figure(element, paths.amount, true) ?? '0';
    const line: ReadLine = {
      row,
      service: this.serviceOf(),
      date: this.date,
      chargeType: isCharge ? 'CHARGE' : 'ALLOWANCE',
      description: textIn(element, paths.reason),
      quantity: null,
      unit: null,
      amount: isCharge ? amount : negate(amount),
      tax: '0',
    };
    return { line, ...document.taxCategory(element, paths.category) };
  }

  /** With no line, the service that the whole invoice is for. */
  private serviceOf(line?: XmlElement): string | null {
    const { serviceFrom, servicePrefix = '', identifiers = {} } = this.format;
    const source = serviceFrom ?? this.names.usualSource(line);
    const written = this.names.at(source, line);
    const service = source === 'name' ? cut(written) : written;
    if (service === null) return null;

    const tidied = normaliseIdentifier(withoutPrefix(service, servicePrefix), identifiers);
    return this.checked('service', tidied);
  }

  private chargeTypeOf(line: XmlElement): string {
    const { chargeTypeFrom } = this.format;
    const written = chargeTypeFrom ? this.names.at(chargeTypeFrom, line) : null;
    return chargeTypeOf(this.checked('charge-type', cut(written)) ?? '');
  }

  private checked(field: 'service' | 'unit' | 'charge-type', name: string | null): string | null {
    const fault = name === null ? null : faultInName(name);
    return fault === null ? name : this.document.fault(`bad-${field}`, field, fault);
  }
}
