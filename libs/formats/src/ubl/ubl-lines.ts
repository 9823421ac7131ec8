import { DEFAULT_CHARGE_TYPE, type ReadLine } from '@preprocessor/contracts';
import { LIMITS } from '../limits';
import { faultInName } from '../table/cell-reader';
import { negate } from '../values/decimal';
import type { TaxedLine } from './share-tax';
import type { UblDocument } from './ubl-document';
import { childrenOf, elementAt, textIn, type XmlElement } from './xml-tree';

const INVOICED_OBJECT = '130';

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

function invoicedObject(parent: XmlElement, name: string): string | null {
  const reference = childrenOf(parent, name).find(
    (candidate) => textIn(candidate, 'DocumentTypeCode') === INVOICED_OBJECT,
  );
  return textIn(reference, 'ID');
}

/** Makes lines of a document's own lines, and of the allowances and charges on the whole of it. */
export class UblLines {
  private readonly service: string | null;
  private readonly date: string | null;

  constructor(
    private readonly document: UblDocument,
    issueDate: string | null,
  ) {
    this.service = invoicedObject(document.root, 'AdditionalDocumentReference');
    this.date = document.date(document.root, 'InvoicePeriod/StartDate') ?? issueDate;
  }

  fromLine(element: XmlElement, row: number): TaxedLine {
    const { document } = this;
    const quantity = element.name === 'InvoiceLine' ? 'InvoicedQuantity' : 'CreditedQuantity';
    const unit = elementAt(element, quantity)?.attributes['unitCode'] || null;
    const name = textIn(element, 'Item/Name');

    const service =
      invoicedObject(element, 'DocumentReference') ??
      this.service ??
      textIn(element, 'Item/SellersItemIdentification/ID') ??
      name?.slice(0, LIMITS.identifierCharacters).trim();

    const line: ReadLine = {
      row,
      service: this.checked('service', service ?? null),
      date: document.date(element, 'InvoicePeriod/StartDate') ?? this.date,
      chargeType: DEFAULT_CHARGE_TYPE,
      description: name ?? textIn(element, 'Item/Description'),
      quantity: document.figure(element, quantity),
      unit: this.checked('unit', unit && (UNITS.get(unit) ?? unit)),
      amount: document.figure(element, 'LineExtensionAmount', true) ?? '0',
      tax: '0',
    };
    return { line, ...document.taxCategory(element, 'Item/ClassifiedTaxCategory') };
  }

  fromAllowanceOrCharge(element: XmlElement, row: number): TaxedLine {
    const { document } = this;
    const indicator = textIn(element, 'ChargeIndicator')?.toLowerCase();
    const isCharge = indicator === 'true' || indicator === '1';
    if (!isCharge && indicator !== 'false' && indicator !== '0') {
      document.fault('bad-amount', 'ChargeIndicator', 'ChargeIndicator must be true or false.');
    }

    const amount = document.figure(element, 'Amount', true) ?? '0';
    const line: ReadLine = {
      row,
      service: this.checked('service', this.service),
      date: this.date,
      chargeType: isCharge ? 'CHARGE' : 'ALLOWANCE',
      description: textIn(element, 'AllowanceChargeReason'),
      quantity: null,
      unit: null,
      amount: isCharge ? amount : negate(amount),
      tax: '0',
    };
    return { line, ...document.taxCategory(element, 'TaxCategory') };
  }

  private checked(field: 'service' | 'unit', name: string | null): string | null {
    const fault = name === null ? null : faultInName(name);
    return fault === null ? name : this.document.fault(`bad-${field}`, field, fault);
  }
}
