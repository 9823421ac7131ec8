import { type Decimal, decimal, split, sum, toCents } from '@preprocessor/pricing';
import type { AgreedRate, ContractRates } from '../contract-rates/contract-rates';
import { monthsCovered } from '../contract-rates/months-covered';
import type { LineGroup } from '../lines/line-groups';
import { amountIn } from '../lines/line-totals';
import type { BilledCharge } from './billed-charge';

/** What a charge bills for one month that has a rate. */
export interface MonthlyPart {
  month: string;
  rate: AgreedRate;
  amount: Decimal;
}

/** Usage belongs to its charge's month, as it does for revenue. Anything else goes by its lines' dates. */
export function monthlyParts(charge: BilledCharge, rates: ContractRates): MonthlyPart[] {
  const { service, chargeType, forPeriod, groups } = charge;
  const own = rates.rateFor(service, chargeType, forPeriod);
  if (own?.kind === 'usage') return [{ month: forPeriod, rate: own, amount: amountIn(groups) }];

  const monthlyRate = (month: string) => {
    const rate = rates.rateFor(service, chargeType, month);
    return rate?.kind === 'monthly' ? rate : undefined;
  };

  return [...amountsByMonth(groups, (month) => monthlyRate(month)?.monthly)].flatMap(
    ([month, amount]) => {
      const rate = monthlyRate(month);
      return rate ? { month, rate, amount } : [];
    },
  );
}

/** A line for several months is shared by their agreed prices, or evenly unless each has one. */
export function amountsByMonth(
  groups: LineGroup[],
  priceIn: (month: string) => string | undefined,
): Map<string, Decimal> {
  const amounts = new Map<string, Decimal>();

  for (const group of groups) {
    const months = monthsCovered(group);
    const isPriced = months.every((month) => priceIn(month) !== undefined);
    const whole = decimal(group.amount);

    const shares = split(months.length > 1 ? toCents(whole) : whole, months, (month) =>
      decimal((isPriced && priceIn(month)) || '1'),
    );
    for (const [month, share] of shares)
      amounts.set(month, sum([amounts.get(month) ?? '0', share]));
  }
  return amounts;
}
