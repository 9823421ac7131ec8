import type { Column, Sheet } from '@preprocessor/formats';
import { groupBy } from '@preprocessor/pricing';
import type { Claim, ClaimItem } from './claim';
import {
  inBillsCurrency,
  invoiceDatesOf,
  invoiceNumbersOf,
  rowsLeftOut,
  sourceOf,
} from './claim-words';

type Value = Column<ClaimItem>['value'];

const text = (heading: string, value: Value) => ({ heading, value });
const figure = (heading: string, value: Value) => ({ heading, value, figure: true });

/** One row for each dispute, so that its columns add up. */
export function claimSheet({
  name,
  organisation,
  supplier,
  currency,
  items,
}: Claim): Sheet<ClaimItem> {
  const foreign = [
    text('Invoice currency', (item) => item.foreign?.currency ?? null),
    figure('Exchange rate', (item) => item.foreign?.rate ?? null),
    figure('Billed in invoice currency', (item) => inBillsCurrency(item, item.billed)),
    figure('Disputed in invoice currency', (item) => inBillsCurrency(item, item.amount)),
    figure('Outstanding in invoice currency', (item) => inBillsCurrency(item, item.outstanding)),
  ];

  const columns = [
    text('From', () => organisation),
    text('Supplier', () => supplier),
    figure('Dispute', (item) => item.number),
    text('Your reference', (item) => item.reference),
    text('Invoice', invoiceNumbersOf),
    text('Invoice date', (item) => invoiceDatesOf(item).join(', ')),
    text('Service', (item) => item.service),
    text('Charge', (item) => item.chargeType),
    text('Month', (item) => item.forPeriod),
    text('Rows', rowsInWords),
    text('Agreed rate', (item) => item.agreedRate),
    text('Currency', () => currency),
    figure('Billed', (item) => item.billed),
    figure('Disputed', (item) => item.amount),
    figure('Credited', (item) => item.credited),
    figure('Outstanding', (item) => item.outstanding),
    text('Reason', (item) => item.reason),
    ...(items.some((item) => item.foreign) ? foreign : []),
  ];
  return { name, columns, items };
}

/** `april.csv: 3, 4, 9.` */
function rowsInWords(item: ClaimItem): string {
  const files = [...groupBy(item.rows, sourceOf)].map(
    ([file, rows]) => `${file}: ${rows.map(({ row }) => row).join(', ')}.`,
  );
  return [...files, rowsLeftOut(item) ?? []].flat().join(' ');
}
