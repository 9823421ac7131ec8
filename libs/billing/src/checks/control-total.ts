import { isManual, type Control, type Invoice } from '@preprocessor/contracts';
import type { BatchTypeRow } from '@preprocessor/database';
import { controlDifference, decimal, groupBy, money, sum, ZERO } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import { controlOf } from '../repricing/batch-input';
import type { Check, Facts, Finding } from './check';

type Totals = Pick<Invoice, 'total' | 'tax'>;

export const requiresInvoice = (type: BatchTypeRow): boolean =>
  type.requireInvoice || isManual(type.input);

/** The lines must add up to the invoice (billing rule 10). */
export const controlTotal: Check = (facts) => {
  const { batch, control } = facts;
  if (batch.invoice) return disagreement(control, batch.invoice);

  const stated = statedTotals(facts);
  return [
    ...stated.flatMap((each) => disagreement(each.control, each.totals, each.file)),
    ...invoiceMissing(facts, stated.length > 0),
  ];
};

/** Until an invoice is keyed, each total that files state is held to, if its tax is known. */
function statedTotals({ sets, groups, control: { currency } }: Facts) {
  const invoices = groupBy(sets, ({ statedInvoice }) => JSON.stringify(statedInvoice));

  return [...invoices.values()].flatMap((files) => {
    const [
      {
        name,
        statedInvoice: { total, tax },
      },
    ] = files;
    if (total === undefined) return [];

    const own = groups.filter(({ setId }) => files.some(({ id }) => id === setId));
    const control = controlOf(currency, files, own);
    const onLines = sum(own.map((group) => group.tax));
    if (tax === undefined && !control.linesIncludeTax && onLines.eq(ZERO)) return [];

    return { file: name, control, totals: { total, tax: tax ?? money(onLines) } };
  });
}

function disagreement(control: Control, { total, tax }: Totals, file?: string): Finding[] {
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
      key: file,
      file: file ?? null,
      message: `${file ? `${file}: ` : ''}${stated}, but ${lines}, which is ${gap}.`,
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
