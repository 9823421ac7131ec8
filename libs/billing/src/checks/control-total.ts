import { isManual } from '@preprocessor/contracts';
import type { BatchTypeRow } from '@preprocessor/database';
import { controlDifference, decimal, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import type { Check, Facts, Finding } from './check';

export const requiresInvoice = (type: BatchTypeRow): boolean =>
  type.requireInvoice || isManual(type.input);

/** The lines must add up to the invoice (billing rule 10). */
export const controlTotal: Check = (facts) => {
  const { batch, control } = facts;
  if (!batch.invoice) return invoiceMissing(facts);

  const difference = decimal(controlDifference(control, batch.invoice));
  if (difference.eq(ZERO)) return [];

  const { total, tax } = batch.invoice;
  const stated = control.linesIncludeTax
    ? `The invoice total is ${amountText(total)}`
    : `The invoice total of ${amountText(total)} less GST of ${amountText(tax)} is ${amountText(decimal(total).minus(tax))}`;
  const lines = `the lines add up to ${amountText(control.linesTotal)}${control.linesIncludeTax ? ' with GST' : ''}`;
  const gap = `${amountText(difference.abs())} ${difference.gt(ZERO) ? 'less' : 'more'}`;

  return [
    {
      severity: 'error',
      code: 'control-total',
      message: `${stated}, but ${lines}, which is ${gap}.`,
      field: 'invoice.total',
      amount: difference.toFixed(2),
    },
  ];
};

function invoiceMissing({ batch, type }: Facts): Finding[] {
  const place = { code: 'invoice-missing', field: 'invoice.number' };

  if (requiresInvoice(type)) {
    return [{ severity: 'error', ...place, message: 'The invoice has not been keyed.' }];
  }
  if (batch.input !== 'semi-manual' || batch.supplier === null) return [];

  const message = 'No invoice is keyed, so the lines are not checked against a total.';
  return [{ severity: 'warning', ...place, message }];
}
