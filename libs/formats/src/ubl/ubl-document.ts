import type { Finding } from '../reading';
import { UnreadableFile } from '../unreadable-file';
import { negate, withoutTrailingZeros } from '../values/decimal';
import { parseAmount } from '../values/parse-amount';
import { parseDate } from '../values/parse-date';
import { quote } from '../values/parsed';
import { childrenOf, elementAt, textIn, type XmlElement } from './xml-tree';

const CREDIT_NOTE_TYPE = '381';
const ABN_SCHEME = '0151';

/** The invoices in a tree, which may have a Peppol envelope around them. */
function documentsIn(element: XmlElement): XmlElement[] {
  const isDocument = element.name === 'Invoice' || element.name === 'CreditNote';
  return isDocument ? [element] : element.children.flatMap(documentsIn);
}

/** One invoice or credit note, with its values read strictly and signed as a cost to us. */
export class UblDocument {
  readonly root: XmlElement;
  readonly currency: string | null;

  private readonly isCredit: boolean;
  private findings: Finding[] = [];

  constructor(tree: XmlElement) {
    const [root, ...others] = documentsIn(tree);
    if (!root || others.length > 0) {
      const found = root ? 'several invoices' : 'no Invoice or CreditNote in the UBL namespace';
      throw new UnreadableFile(
        'wrong-kind',
        `The XML holds ${found}. Expected one UBL 2 document.`,
      );
    }

    this.root = root;
    const total = elementAt(root, 'LegalMonetaryTotal/TaxExclusiveAmount');
    const currency = textIn(root, 'DocumentCurrencyCode') ?? total?.attributes['currencyID'];
    this.currency = currency?.toUpperCase() ?? null;

    if (this.currency !== null && !/^[A-Z]{3}$/.test(this.currency)) {
      throw new UnreadableFile('bad-currency', `${quote(this.currency)} is not a currency code.`);
    }

    const isTypedAsCredit = textIn(root, 'InvoiceTypeCode') === CREDIT_NOTE_TYPE;
    this.isCredit =
      root.name === 'CreditNote' || (isTypedAsCredit && !total?.text.trim().startsWith('-'));
  }

  get supplierAbn(): string | null {
    const party = elementAt(this.root, 'AccountingSupplierParty/Party');
    const abn = ['PartyLegalEntity/CompanyID', 'EndpointID', 'PartyIdentification/ID']
      .map((path) => elementAt(party, path))
      .find((id) => id?.attributes['schemeID'] === ABN_SCHEME);
    return abn?.text.replace(/\D/g, '') || null;
  }

  /** The tax in the document's own currency. A second total may restate it in another. */
  get taxTotal(): XmlElement | undefined {
    const totals = childrenOf(this.root, 'TaxTotal').filter(
      (total) => !this.isForeign(elementAt(total, 'TaxAmount')),
    );
    return totals.find((total) => elementAt(total, 'TaxSubtotal')) ?? totals[0];
  }

  /** The tax in the currency that it is accounted in, where that is not the document's. */
  get restatedTax(): { currency: string; amount: string } | null {
    const total = childrenOf(this.root, 'TaxTotal').find((each) =>
      this.isForeign(elementAt(each, 'TaxAmount')),
    );
    const currency = elementAt(total, 'TaxAmount')?.attributes['currencyID']?.toUpperCase();
    const amount = this.decimal(total, 'TaxAmount', 'bad-tax');
    if (currency === undefined || amount === null) return null;

    return { currency, amount: this.isCredit ? negate(amount) : amount };
  }

  /** What has been found wrong since the last call. */
  takeFindings(): Finding[] {
    return this.findings.splice(0);
  }

  fault(code: string, column: string, message: string): null {
    this.findings.push({ code, column, message });
    return null;
  }

  /** An amount or a quantity, negative on a credit note. */
  figure(parent: XmlElement | undefined, path: string, isRequired = false): string | null {
    const code = path.endsWith('Quantity') ? 'bad-quantity' : 'bad-amount';
    if (isRequired && textIn(parent, path) === null) {
      return this.fault(code, path, `There is no ${path}.`);
    }
    if (this.isForeign(elementAt(parent, path))) {
      return this.fault('bad-currency', path, `${path} is not in the document's currency.`);
    }

    const value = this.decimal(parent, path, code);
    return value !== null && this.isCredit ? negate(value) : value;
  }

  date(parent: XmlElement, path: string): string | null {
    const text = textIn(parent, path);
    if (text === null) return null;

    const parsed = parseDate(text);
    if (parsed.ok && /^\d{4}/.test(text)) return parsed.value;
    return this.fault('bad-date', path, `${quote(text)} is not a real date as YYYY-MM-DD.`);
  }

  taxCategory(parent: XmlElement, path: string): { category: string; percent: string } {
    const percent = withoutTrailingZeros(this.decimal(parent, `${path}/Percent`, 'bad-tax') ?? '0');
    return { category: `${textIn(parent, `${path}/ID`) ?? ''} ${percent}`, percent };
  }

  private decimal(parent: XmlElement | undefined, path: string, code: string): string | null {
    const text = textIn(parent, path);
    if (text === null) return null;

    // XML's decimals have a point and no separators, so 1,234 is not taken for either meaning.
    const parsed = parseAmount(text);
    if (parsed.ok && /^[-+]?\.?\d[\d.]*$/.test(text)) return parsed.value;
    return this.fault(code, path, `${quote(text)} is not a plain decimal, such as 1200.50.`);
  }

  private isForeign(amount: XmlElement | undefined): boolean {
    const currency = amount?.attributes['currencyID']?.toUpperCase();
    return currency !== undefined && this.currency !== null && currency !== this.currency;
  }
}
