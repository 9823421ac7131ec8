import { isManual } from '@preprocessor/contracts';
import type { BatchTypeRow } from '@preprocessor/database';
import { controlDifference, decimal, money, ZERO } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { agrees, type Bill } from '../invoices/bills';
import { invoicesOf } from '../invoices/stated-invoices';
import { amountText } from '../phrases';
import type { BatchFacts, Check } from './check';

export const requiresInvoice = (type: BatchTypeRow): boolean =>
  type.requireInvoice || isManual(type.input);

/** The lines must add up to the invoice (billing rule 10). */
export const controlTotal: Check = (facts) => [
  ...facts.bills.filter((bill) => !agrees(bill)).map((bill) => disagreement(bill, facts)),
  ...invoiceMissing(facts),
];

function disagreement({ control, total, tax, file }: Bill, { taxName }: BatchFacts): Finding {
  const difference = decimal(controlDifference(control, { total, tax }));

  const stated = control.linesIncludeTax
    ? `The invoice total is ${amountText(total)}`
    : `The invoice total of ${amountText(total)} less ${taxName} of ${amountText(tax)} is ${amountText(decimal(total).minus(tax))}`;
  const lines = `the lines add up to ${amountText(control.linesTotal)}${control.linesIncludeTax ? ` with ${taxName}` : ''}`;
  const gap = `${amountText(difference.abs())} ${difference.gt(ZERO) ? 'less' : 'more'}`;

  return {
    severity: 'error',
    code: 'control-total',
    key: file,
    file: file ?? null,
    message: `${file ? `${file}: ` : ''}${stated}, but ${lines}, which is ${gap}.`,
    field: 'invoice.total',
    amount: money(difference),
  };
}

function invoiceMissing({ batch, type, sets, lumps, bills }: BatchFacts): Finding[] {
  const invoices = invoicesOf(batch, sets);
  const checked = bills.filter(({ isChecked }) => isChecked);
  const isWhole =
    invoices.length > 0 &&
    invoices.every(({ number }) => number) &&
    checked.reduce((count, bill) => count + bill.lumps.length, 0) === lumps.length &&
    checked.length > 0;
  if (isWhole) return [];

  const place = { code: 'invoice-missing', field: 'invoice.number' };

  if (requiresInvoice(type)) {
    return [{ severity: 'error', ...place, message: 'The invoice has not been keyed.' }];
  }
  if (checked.length > 0 || batch.input !== 'semi-manual' || batch.supplier === null) return [];

  const message = 'No invoice is keyed, so the lines are not checked against a total.';
  return [{ severity: 'warning', ...place, message }];
}
