import type { EInvoiceField } from '@preprocessor/contracts';
import type { XmlElement } from './xml-tree';

/** Where a tax category's code and rate are. */
export interface CategoryPaths {
  code: string;
  percent: string;
}

/**
 * UBL and CII spell the same invoice (EN 16931) in two ways. A syntax says only where each term
 * is, by its path from the element that it belongs to. What the terms mean is written once.
 */
export interface Syntax {
  number: string;
  typeCode: string;
  issueDate: string;
  periodStart: string;
  currency: string;
  accountingCost: string;
  references: string;
  /** Identifiers of the seller, of which one may be an ABN. */
  sellerIds: string[];
  totals: { excludingTax: string; includingTax: string; prepaid: string; payable: string };

  /** A date as it is written, turned to YYYY-MM-DD if it is in the syntax's own form. */
  isoDate(text: string): string;
  dateForm: string;

  reference: { id: string; typeCode: string };

  /** One for each currency that the tax is stated in. */
  taxTotals(root: XmlElement): XmlElement[];
  taxTotal: { amount: string; subtotals: string };
  subtotal: { amount: string; category: CategoryPaths };

  lines(root: XmlElement): XmlElement[];
  line: Record<Exclude<EInvoiceField, 'documentReference'>, string> & {
    references: string;
    properties: string;
    periodStart: string;
    quantity(line: XmlElement): string;
    amount: string;
    category: CategoryPaths;
  };
  property: { name: string; value: string };

  /** Allowances and charges on the whole invoice. */
  adjustments: string;
  adjustment: { isCharge: string; amount: string; reason: string; category: CategoryPaths };
}
