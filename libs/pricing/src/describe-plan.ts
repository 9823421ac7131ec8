import type { Band, Plan, UsagePlan } from '@preprocessor/contracts';

/** A plan in one sentence, with every figure in it. */
export function describePlan(plan: Plan): string {
  switch (plan.model) {
    case 'pass-through':
      return 'Cost, passed through';
    case 'markup':
      return `Cost plus ${plan.percent}%`;
    case 'package':
      return withTerms(
        plan,
        `${plan.packagePrice} for each ${plan.packageSize} ${plan.unit} or part`,
      );
    case 'graduated':
      return withTerms(
        plan,
        `Graduated, per ${plan.unit}: ${plan.bands.map(describeBand).join('; ')}`,
      );
    case 'volume':
      return withTerms(
        plan,
        `By volume, per ${plan.unit}: ${plan.bands.map(describeBand).join('; ')}`,
      );
  }
}

function describeBand({ upTo, unitPrice, flatFee }: Band, index: number): string {
  const reach = upTo !== null ? `up to ${upTo}` : index > 0 ? 'beyond' : 'all';
  const prices = [unitPrice && `${unitPrice} each`, flatFee && `flat ${flatFee}`].filter(Boolean);
  return `${reach}, ${prices.join(' and ') || 'free'}`;
}

const withTerms = (
  { unit, unitBase, included, perLine, minimum, maximum, pool }: UsagePlan,
  prices: string,
) =>
  [
    prices,
    included && `${included} ${unit} included`,
    perLine && `${perLine} for each line with usage`,
    minimum && `Minimum ${minimum}`,
    maximum && `Maximum ${maximum}`,
    unitBase === 1024 && 'Units of 1024',
    pool === 'customer' && 'Pooled by customer',
  ]
    .filter(Boolean)
    .join('. ');
