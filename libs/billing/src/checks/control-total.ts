import { isManual, type Control, type Invoice } from '@preprocessor/contracts';
import type { BatchTypeRow } from '@preprocessor/database';
import { controlDifference, decimal, money, sum, ZERO } from '@preprocessor/pricing';
import { statedInvoiceOf } from '../lines/line-sets';
import { amountText } from '../phrases';
import type { Check, Facts, Finding } from './check';

type Totals = Pick<Invoice, 'total' | 'tax'>;

export const requiresInvoice = (type: BatchTypeRow): boolean =>
  type.requireInvoice || isManual(type.input);

/** The lines must add up to the invoice (billing rule 10). */
export const controlTotal: Check = (facts) => {
  const { invoice } = facts.batch;
  const totals = invoice ?? statedTotals(facts);

  return [
    ...(totals ? disagreement(facts.control, totals) : []),
    ...(invoice ? [] : invoiceMissing(facts, totals !== null)),
  ];
};

/** Until an invoice is keyed, a total that the files state is held to, if its tax is known. */
function statedTotals({ sets, groups, control }: Facts): Totals | null {
  const { total, tax } = statedInvoiceOf(sets);
  if (total === undefined) return null;
  if (tax !== undefined) return { total, tax };

  const onLines = sum(groups.map((group) => group.tax));
  return control.linesIncludeTax || !onLines.eq(ZERO) ? { total, tax: money(onLines) } : null;
}

function disagreement(control: Control, { total, tax }: Totals): Finding[] {
  const difference = decimal(controlDifference(control, { total, tax }));
  if (difference.eq(ZERO)) return [];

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
      amount: money(difference),
    },
  ];
}

function invoiceMissing({ batch, type }: Facts, checked: boolean): Finding[] {
  const place = { code: 'invoice-missing', field: 'invoice.number' };

  if (requiresInvoice(type)) {
    return [{ severity: 'error', ...place, message: 'The invoice has not been keyed.' }];
  }
  if (checked || batch.input !== 'semi-manual' || batch.supplier === null) return [];

  const message = 'No invoice is keyed, so the lines are not checked against a total.';
  return [{ severity: 'warning', ...place, message }];
}
