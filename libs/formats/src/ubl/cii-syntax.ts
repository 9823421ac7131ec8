import type { Syntax } from './syntax';
import { elementsAt } from './xml-tree';

const AGREEMENT = 'SupplyChainTradeTransaction/ApplicableHeaderTradeAgreement';
const SETTLEMENT = 'SupplyChainTradeTransaction/ApplicableHeaderTradeSettlement';
const TOTALS = `${SETTLEMENT}/SpecifiedTradeSettlementHeaderMonetarySummation`;
const LINE_SETTLEMENT = 'SpecifiedLineTradeSettlement';
const PRODUCT = 'SpecifiedTradeProduct';
const PERIOD_START = 'BillingSpecifiedPeriod/StartDateTime/DateTimeString';
const ACCOUNT = 'ReceivableSpecifiedTradeAccountingAccount/ID';

const category = (within: string) => ({
  code: `${within}CategoryCode`,
  percent: `${within}RateApplicablePercent`,
});

/** UN/CEFACT's Cross Industry Invoice, which ZUGFeRD 2, Factur-X and XRechnung use. */
export const ciiSyntax: Syntax = {
  number: 'ExchangedDocument/ID',
  typeCode: 'ExchangedDocument/TypeCode',
  issueDate: 'ExchangedDocument/IssueDateTime/DateTimeString',
  periodStart: `${SETTLEMENT}/${PERIOD_START}`,
  currency: `${SETTLEMENT}/InvoiceCurrencyCode`,
  accountingCost: `${SETTLEMENT}/${ACCOUNT}`,
  references: `${AGREEMENT}/AdditionalReferencedDocument`,
  sellerIds: ['SpecifiedLegalOrganization/ID', 'URIUniversalCommunication/URIID', 'GlobalID'].map(
    (id) => `${AGREEMENT}/SellerTradeParty/${id}`,
  ),
  totals: {
    excludingTax: `${TOTALS}/TaxBasisTotalAmount`,
    includingTax: `${TOTALS}/GrandTotalAmount`,
    prepaid: `${TOTALS}/TotalPrepaidAmount`,
    payable: `${TOTALS}/DuePayableAmount`,
  },

  isoDate: (text) => text.replace(/^(\d{4})(\d\d)(\d\d)(?:\d{4}|\d{6})?$/, '$1-$2-$3'),
  dateForm: 'YYYYMMDD',

  reference: { id: 'IssuerAssignedID', typeCode: 'TypeCode' },

  // CII keeps the categories apart from the totals, so each total is put together with them.
  taxTotals: (root) =>
    elementsAt(root, `${TOTALS}/TaxTotalAmount`).map((amount) => ({
      ...amount,
      children: [amount, ...elementsAt(root, `${SETTLEMENT}/ApplicableTradeTax`)],
    })),
  taxTotal: { amount: 'TaxTotalAmount', subtotals: 'ApplicableTradeTax' },
  subtotal: { amount: 'CalculatedAmount', category: category('') },

  lines: (root) => elementsAt(root, 'SupplyChainTradeTransaction/IncludedSupplyChainTradeLineItem'),
  line: {
    itemId: `${PRODUCT}/SellerAssignedID`,
    buyerItemId: `${PRODUCT}/BuyerAssignedID`,
    name: `${PRODUCT}/Name`,
    description: `${PRODUCT}/Description`,
    note: 'AssociatedDocumentLineDocument/IncludedNote/Content',
    accountingCost: `${LINE_SETTLEMENT}/${ACCOUNT}`,
    references: `${LINE_SETTLEMENT}/AdditionalReferencedDocument`,
    properties: `${PRODUCT}/ApplicableProductCharacteristic`,
    periodStart: `${LINE_SETTLEMENT}/${PERIOD_START}`,
    quantity: () => 'SpecifiedLineTradeDelivery/BilledQuantity',
    amount: `${LINE_SETTLEMENT}/SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount`,
    category: category(`${LINE_SETTLEMENT}/ApplicableTradeTax/`),
  },
  property: { name: 'Description', value: 'Value' },

  adjustments: `${SETTLEMENT}/SpecifiedTradeAllowanceCharge`,
  adjustment: {
    isCharge: 'ChargeIndicator/Indicator',
    amount: 'ActualAmount',
    reason: 'Reason',
    category: category('CategoryTradeTax/'),
  },
};
