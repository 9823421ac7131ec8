import type { PrintedBlock, PrintedTable, Printout } from '@preprocessor/formats';
import { dateName, decimal, periodName, sum, toCents, ZERO } from '@preprocessor/pricing';
import { chargeInWords } from '../disputes/balances';
import { amountText } from '../phrases';
import type { Claim, ClaimItem } from './claim';
import {
  inBillsCurrency,
  invoiceDatesOf,
  invoiceNumbersOf,
  rowsLeftOut,
  sourceOf,
} from './claim-words';

export function claimPrintout(claim: Claim): Printout {
  const { name, organisation, supplier, date, currency, items } = claim;
  const outstanding = amountText(sum(items.map((item) => item.outstanding)));

  const blocks: PrintedBlock[] = [
    factsOf({
      To: supplier,
      From: organisation,
      Date: dateName(date),
      'Credit claimed': `${currency} ${outstanding}, and any tax charged on it`,
    }),
    ...(items.length > 1 ? [summaryOf(claim, outstanding)] : []),
    ...items.flatMap((item) => sectionOf(item, currency)),
  ];

  return {
    name,
    issuer: organisation,
    title: 'Claim for credit',
    footer: `Amounts are without tax. Claim of ${dateName(date)} to ${supplier}`,
    madeAt: new Date(date),
    blocks,
  };
}

/** Leaves out what is not known. */
const factsOf = (facts: Record<string, string | null>): PrintedBlock => ({
  facts: Object.entries(facts).flatMap<[string, string]>(([label, value]) =>
    value ? [[label, value]] : [],
  ),
});

const summaryOf = ({ items, currency }: Claim, outstanding: string): PrintedTable => ({
  columns: [
    { heading: 'Dispute', width: 2 },
    { heading: 'Invoice', width: 4 },
    { heading: 'Service and charge', width: 7 },
    { heading: `Disputed, ${currency}`, width: 4, figure: true },
    { heading: `Outstanding, ${currency}`, width: 4, figure: true },
  ],
  rows: items.map((item) => [
    String(item.number),
    invoiceNumbersOf(item),
    chargeInWords(item),
    amountText(item.amount),
    amountText(item.outstanding),
  ]),
  total: ['Total', '', '', amountText(sum(items.map(({ amount }) => amount))), outstanding],
});

function sectionOf(item: ClaimItem, currency: string): PrintedBlock[] {
  const { foreign } = item;
  const leftOut = rowsLeftOut(item);

  function inWords(amount: string | null) {
    const theirs = inBillsCurrency(item, amount);
    const ours = amount && `${currency} ${amountText(amount)}`;
    return foreign && theirs ? `${foreign.currency} ${amountText(theirs)} (${ours ?? ''})` : ours;
  }

  return [
    { heading: `Dispute ${item.number}: ${chargeInWords(item)}` },
    factsOf({
      'Your reference': item.reference,
      Invoice: invoiceNumbersOf(item),
      'Invoice date': invoiceDatesOf(item).map(dateName).join(', '),
      Service: item.service,
      Charge: `${item.chargeType}, for ${periodName(item.forPeriod)}`,
      Billed: inWords(item.billed),
      'Agreed rate': item.agreedRate,
      Disputed: inWords(item.amount),
      Credited: decimal(item.credited).gt(ZERO) ? inWords(item.credited) : null,
      Outstanding: inWords(item.outstanding),
      'Exchange rate': foreign && `${foreign.currency} 1 = ${currency} ${foreign.rate}`,
      Reason: item.reason,
    }),
    ...(item.rows.length > 0 ? [rowsOf(item, foreign?.currency ?? currency)] : []),
    ...(leftOut ? [{ note: leftOut }] : []),
  ];
}

const rowsOf = ({ rows }: ClaimItem, currency: string): PrintedTable => ({
  columns: [
    { heading: 'File', width: 6 },
    { heading: 'Row', width: 2.2, figure: true },
    { heading: 'Date', width: 3 },
    { heading: 'Description', width: 6 },
    { heading: 'Quantity', width: 3, figure: true },
    { heading: `Amount, ${currency}`, width: 3.8, figure: true },
  ],
  rows: rows.map((row) => [
    sourceOf(row),
    String(row.row),
    row.date ? dateName(row.date) : '',
    row.description ?? '',
    [row.quantity, row.unit].join(' ').trim(),
    unrounded(row.amount),
  ]),
});

/** A row may be billed in parts of a cent. */
const unrounded = (amount: string) =>
  toCents(decimal(amount)).eq(amount) ? amountText(amount) : decimal(amount).toFixed();
