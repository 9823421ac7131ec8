import { decimal, money, taxRateIn, toCents } from '@preprocessor/pricing';
import { type Bill, taxTolerance } from '../invoices/bills';
import { taxDueOn } from '../invoices/lumps';
import { taxPercentIn } from '../lines/included-tax';
import { amountText } from '../phrases';
import type { BatchFacts, Check } from './check';

/** The supplier's exchange rate is not ours, but one this far from it is a mistake. */
const RATES_DIFFER_BY = '0.2';

export const supplierGst: Check = (facts) =>
  facts.bills.flatMap((bill) => {
    const fault = faultInTax(facts, bill) ?? faultInLedgerTax(facts, bill);
    if (!fault) return [];

    const { file } = bill;
    return {
      severity: 'warning',
      code: 'supplier-gst',
      key: file,
      file: file ?? null,
      message: `${file ? `${file}: ` : ''}${fault.message}`,
      field: fault.field,
      amount: money(fault.amount),
    };
  });

function faultInTax(facts: BatchFacts, { tax, lumps }: Bill) {
  const due = taxDueOn(lumps);
  const difference = decimal(tax).minus(due);
  if (difference.abs().lte(taxTolerance(lumps))) return null;

  const percent =
    facts.sets.map((set) => taxPercentIn(set, facts.sets)).find(Boolean) ??
    taxRateIn(facts.taxRates, facts.batch.period);
  const { currency } = facts;
  const foreign = currency === facts.ledgerCurrency ? '' : ` ${currency}`;

  return {
    message: `The invoice's ${facts.taxName} is ${amountText(tax)}${foreign}, but ${percent}% of its taxable lines is ${amountText(due)}${foreign}.`,
    field: 'invoice.tax',
    amount: difference.times(facts.exchangeRate ?? '0'),
  };
}

function faultInLedgerTax(
  { currency, ledgerCurrency, exchangeRate, taxName }: BatchFacts,
  { tax, ledgerTax }: Bill,
) {
  if (ledgerTax === undefined || currency === ledgerCurrency) return null;

  const converted = toCents(decimal(tax).times(exchangeRate ?? '0'));
  const amount = decimal(ledgerTax).minus(converted);
  if (amount.abs().lte(converted.abs().times(RATES_DIFFER_BY).plus('0.01'))) return null;

  return {
    message: `The invoice gives its ${taxName} as ${amountText(ledgerTax)} ${ledgerCurrency}, but at the keyed exchange rate it is ${amountText(converted)}.`,
    field: 'invoice.ledgerTax',
    amount,
  };
}
