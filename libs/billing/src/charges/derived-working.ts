import { isUsagePlan, type Working } from '@preprocessor/contracts';
import { decimal, price, sum, toPlanUnits, ZERO } from '@preprocessor/pricing';
import { ruleFor, type Tariff } from '../terms/tariffs';
import type { PricedCharge } from './charge';

// Most charges are one plan applied to one figure. Their workings are not stored, since the charge
// and its tariff give them again.

const derivable = new WeakSet<Working>();

/** Says that `deriveWorking` gives just this for a charge that has no other. */
export function asDerivable(working: Working): Working {
  derivable.add(working);
  return working;
}

export const isDerivable = ({
  kind,
  priced,
  postedBefore,
  terms,
  working: [only, ...others],
}: PricedCharge): boolean =>
  kind === 'charge' &&
  priced &&
  postedBefore === null &&
  terms === null &&
  only !== undefined &&
  others.length === 0 &&
  derivable.has(only);

export const NO_RULE = 'No price rule';

export function deriveWorking(
  { chargeType, cost, revenue, shares, ratePlanName }: PricedCharge,
  tariff: Tariff = [],
): Working[] {
  const [first] = shares;

  const plan = ruleFor(tariff, chargeType, first?.customer ?? '')?.plan ?? {
    model: 'pass-through',
  };
  const total = (measure: 'usage' | 'usageLines') =>
    sum(shares.map((share) => share[measure] ?? ZERO));

  const { steps } = isUsagePlan(plan)
    ? price(plan, toPlanUnits(total('usage'), plan), total('usageLines'))
    : price(plan, decimal(cost));

  return [
    {
      title: ratePlanName ?? NO_RULE,
      steps: [...steps, { kind: 'revenue', label: 'Revenue', amount: revenue }],
    },
  ];
}
