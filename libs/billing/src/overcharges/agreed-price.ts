import type { Step } from '@preprocessor/contracts';
import {
  type Decimal,
  decimal,
  figure,
  periodName,
  price,
  toCents,
  toPlanUnits,
  ZERO,
} from '@preprocessor/pricing';
import { linesWithUsageIn, usageOn } from '../charges/measure-usage';
import { Unpriceable } from '../charges/pricing-context';
import type { AgreedRate } from '../contract-rates/contract-rates';
import type { LineGroup } from '../lines/line-groups';
import { amountText } from '../phrases';

/** What a month should have cost and why, or else why that cannot be told. */
export type AgreedPrice = { amount: Decimal; words: string } | { obstacle: string };

/** `groups` are all of the month's lines, since bands apply to its whole usage. */
export function agreedPrice(rate: AgreedRate, month: string, groups: LineGroup[]): AgreedPrice {
  if (rate.kind === 'monthly') {
    const amount = toCents(decimal(rate.monthly));
    return { amount, words: `${amountText(amount)} a month` };
  }

  const { plan, planName: name } = rate;
  if (!plan) return { obstacle: `the plan ${name} prices no usage in ${periodName(month)}` };

  try {
    const usage = toPlanUnits(usageOn(plan, groups, { name }), plan);
    if (usage.lt(ZERO)) return { obstacle: 'the month’s usage is below zero' };

    const lines = plan.perLine === undefined ? ZERO : linesWithUsageIn(groups);
    const { amount, steps } = price(plan, usage, lines);
    const working = steps.filter(({ kind }) => kind !== 'usage').map(stepText);

    return {
      amount,
      words: `${amountText(amount)} for ${figure(usage)} ${plan.unit} on the plan ${name} (${working.join('; ')})`,
    };
  } catch (error) {
    if (error instanceof Unpriceable) return { obstacle: error.message };
    throw error;
  }
}

function stepText({ label, quantity, unitPrice, amount }: Step): string {
  if (amount === undefined) return label;
  return `${label}: ${quantity && unitPrice ? `${quantity} × ${unitPrice} = ` : ''}${amount}`;
}
