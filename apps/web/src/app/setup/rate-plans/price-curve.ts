import { isUsagePlan, type Plan } from '@preprocessor/contracts';
import { type Decimal, decimal, money, price, ZERO } from '@preprocessor/pricing';

export interface PricePoint {
  input: string;
  price: string;
}

const SAMPLES = 200;
const PACKAGES_SHOWN = 5;
const JUST_PAST = '1e-9';

export const pointAt = (plan: Plan, input: Decimal, lines = ZERO): PricePoint => ({
  input: input.toFixed(),
  price: money(price(plan, input, lines).amount),
});

/** The usages at which the price may jump or turn. */
function edgesOf(plan: Plan): Decimal[] {
  if (!isUsagePlan(plan)) return [];

  const ends =
    plan.model === 'package'
      ? Array.from({ length: PACKAGES_SHOWN }, (_, index) =>
          decimal(plan.packageSize).times(index + 1),
        )
      : plan.bands.flatMap(({ upTo }) => (upTo === null ? [] : decimal(upTo)));

  return [ZERO, ...ends].map((end) => end.plus(plan.included ?? ZERO));
}

/** Prices from zero usage to past the last band edge, and at least as far as `reach`. */
export function priceCurve(plan: Plan, reach: Decimal = ZERO, lines = ZERO): PricePoint[] {
  const edges = edgesOf(plan);
  const lastEdge = edges.at(-1) ?? ZERO;
  const stretch = plan.model === 'package' ? '1' : '1.5';
  const usual = lastEdge.gt(ZERO) ? lastEdge.times(stretch) : decimal('100');
  const end = reach.gt(usual) ? reach : usual;

  const evenly = Array.from({ length: SAMPLES + 1 }, (_, index) => end.times(index).div(SAMPLES));
  return [...evenly, ...edges, ...edges.map((edge) => edge.plus(JUST_PAST))]
    .sort((a, b) => a.cmp(b))
    .map((input) => pointAt(plan, input, lines));
}
