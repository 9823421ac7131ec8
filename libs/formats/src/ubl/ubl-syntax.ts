import type { Syntax } from './syntax';
import { elementsAt } from './xml-tree';

const category = (path: string) => ({ code: `${path}/ID`, percent: `${path}/Percent` });

export const ublSyntax = (kind: 'Invoice' | 'CreditNote'): Syntax => ({
  number: 'ID',
  typeCode: `${kind}TypeCode`,
  issueDate: 'IssueDate',
  periodStart: 'InvoicePeriod/StartDate',
  currency: 'DocumentCurrencyCode',
  accountingCost: 'AccountingCost',
  references: 'AdditionalDocumentReference',
  sellerIds: ['PartyLegalEntity/CompanyID', 'EndpointID', 'PartyIdentification/ID'].map(
    (id) => `AccountingSupplierParty/Party/${id}`,
  ),
  totals: {
    excludingTax: 'LegalMonetaryTotal/TaxExclusiveAmount',
    includingTax: 'LegalMonetaryTotal/TaxInclusiveAmount',
    prepaid: 'LegalMonetaryTotal/PrepaidAmount',
    payable: 'LegalMonetaryTotal/PayableAmount',
  },

  isoDate: (text) => text,
  dateForm: 'YYYY-MM-DD',

  reference: { id: 'ID', typeCode: 'DocumentTypeCode' },

  taxTotals: (root) => elementsAt(root, 'TaxTotal'),
  taxTotal: { amount: 'TaxAmount', subtotals: 'TaxSubtotal' },
  subtotal: { amount: 'TaxAmount', category: category('TaxCategory') },

  lines: (root) => root.children.filter(({ name }) => /^(?:Invoice|CreditNote)Line$/.test(name)),
  line: {
    itemId: 'Item/SellersItemIdentification/ID',
    buyerItemId: 'Item/BuyersItemIdentification/ID',
    name: 'Item/Name',
    description: 'Item/Description',
    note: 'Note',
    accountingCost: 'AccountingCost',
    references: 'DocumentReference',
    properties: 'Item/AdditionalItemProperty',
    periodStart: 'InvoicePeriod/StartDate',
    quantity: ({ name }) => (name === 'InvoiceLine' ? 'InvoicedQuantity' : 'CreditedQuantity'),
    amount: 'LineExtensionAmount',
    category: category('Item/ClassifiedTaxCategory'),
  },
  property: { name: 'Name', value: 'Value' },

  adjustments: 'AllowanceCharge',
  adjustment: {
    isCharge: 'ChargeIndicator',
    amount: 'Amount',
    reason: 'AllowanceChargeReason',
    category: category('TaxCategory'),
  },
});
