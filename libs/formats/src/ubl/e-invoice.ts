import type { Finding } from '../reading';
import { UnreadableFile } from '../unreadable-file';
import { negate, withoutTrailingZeros } from '../values/decimal';
import { parseAmount } from '../values/parse-amount';
import { parseDate } from '../values/parse-date';
import { quote } from '../values/parsed';
import type { CategoryPaths, Syntax } from './syntax';
import { elementAt, elementsAt, textIn, type XmlElement } from './xml-tree';

/** The kinds of credit note in UN/CEFACT's list of document types (UNTDID 1001). */
const CREDIT_TYPES = new Set(['81', '83', '261', '262', '296', '308', '381', '396', '502', '532']);
const ABN_SCHEME = '0151';

/** What a message calls the element at the end of a path. */
export const termOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** One invoice or credit note, with its values read strictly and signed as a cost to us. */
export class EInvoice {
  readonly currency: string | null;
  readonly typeCode: string;

  private readonly isCredit: boolean;
  private findings: Finding[] = [];

  constructor(
    readonly root: XmlElement,
    readonly syntax: Syntax,
  ) {
    const total = elementAt(root, syntax.totals.excludingTax);
    const currency = textIn(root, syntax.currency) ?? total?.attributes['currencyID'];
    this.currency = currency?.toUpperCase() ?? null;

    if (this.currency !== null && !/^[A-Z]{3}$/.test(this.currency)) {
      throw new UnreadableFile('bad-currency', `${quote(this.currency)} is not a currency code.`);
    }

    this.typeCode = textIn(root, syntax.typeCode) ?? '';
    this.isCredit =
      root.name.endsWith('CreditNote') ||
      (CREDIT_TYPES.has(this.typeCode) && !total?.text.trim().startsWith('-'));
  }

  get supplierAbn(): string | null {
    const abn = this.syntax.sellerIds
      .flatMap((path) => elementsAt(this.root, path))
      .find((id) => id.attributes['schemeID'] === ABN_SCHEME);
    return abn?.text.replace(/\D/g, '') || null;
  }

  /** The tax in the document's own currency. A second total may restate it in another. */
  get taxTotal(): XmlElement | undefined {
    const { amount, subtotals } = this.syntax.taxTotal;
    const totals = this.syntax
      .taxTotals(this.root)
      .filter((total) => !this.isForeign(elementAt(total, amount)));
    return totals.find((total) => elementAt(total, subtotals)) ?? totals[0];
  }

  /** An invoice that states its tax at all must state it in its own currency. */
  get tax(): string | null {
    const { amount } = this.syntax.taxTotal;
    const isStated = this.syntax.taxTotals(this.root).some((total) => textIn(total, amount));
    return this.figure(this.taxTotal, amount, isStated);
  }

  /** The tax in the currency that it is accounted in, where that is not the document's. */
  get restatedTax(): { currency: string; amount: string } | null {
    const path = this.syntax.taxTotal.amount;
    const total = this.syntax
      .taxTotals(this.root)
      .find((each) => this.isForeign(elementAt(each, path)));
    const currency = elementAt(total, path)?.attributes['currencyID']?.toUpperCase();
    const amount = this.decimal(total, path, 'bad-tax');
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
      return this.fault(code, path, `There is no ${termOf(path)}.`);
    }
    if (this.isForeign(elementAt(parent, path))) {
      return this.fault('bad-currency', path, `${termOf(path)} is not in the document's currency.`);
    }

    const value = this.decimal(parent, path, code);
    return value !== null && this.isCredit ? negate(value) : value;
  }

  date(parent: XmlElement, path: string): string | null {
    const text = textIn(parent, path);
    if (text === null) return null;

    const parsed = parseDate(this.syntax.isoDate(text));
    if (parsed.ok && /^\d{4}/.test(text)) return parsed.value;
    return this.fault(
      'bad-date',
      path,
      `${quote(text)} is not a real date as ${this.syntax.dateForm}.`,
    );
  }

  taxCategory(parent: XmlElement, paths: CategoryPaths): { category: string; percent: string } {
    const percent = withoutTrailingZeros(this.decimal(parent, paths.percent, 'bad-tax') ?? '0');
    return { category: `${textIn(parent, paths.code) ?? ''} ${percent}`, percent };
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
