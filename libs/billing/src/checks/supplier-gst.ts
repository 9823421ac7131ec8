import { decimal, money, TAX_RATES } from '@preprocessor/pricing';
import { amountText } from '../phrases';
import { amountIn, linesIn } from '../repricing/gather-charges';
import type { Check } from './check';

/** Suppliers may round each line or the total, so half a cent a line is allowed (billing rule 10). */
export const supplierGst: Check = ({ batch, groups, services, control, ledgerCurrency }) => {
  if (!batch.invoice || control.currency !== ledgerCurrency) return [];

  const taxable = groups.filter(({ service }) => services.get(service ?? '')?.taxCode !== 'FREE');
  const expected = amountIn(taxable).times(TAX_RATES.GST);
  const difference = decimal(batch.invoice.tax).minus(expected);
  if (difference.abs().lte(decimal('0.005').times(linesIn(groups)))) return [];

  return [
    {
      severity: 'warning',
      code: 'supplier-gst',
      message: `The invoice's GST is ${amountText(batch.invoice.tax)}, but 10% of its taxable lines is ${amountText(expected)}.`,
      field: 'invoice.tax',
      amount: money(difference),
    },
  ];
};
