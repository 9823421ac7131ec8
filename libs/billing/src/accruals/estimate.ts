import { type Decimal, decimal, money, ZERO } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';

interface Usage {
  quantity: string;
  unit: string | null;
  /** How many lines would bear a plan's fee for each. */
  lines: number;
}

/** What one service's charge type is expected to come to in a month. */
export interface Estimate {
  serviceId: string;
  chargeType: string;
  /** Before tax, in the ledger's currency. For our own services it is revenue (billing rule 4). */
  amount: Decimal;
  usage: Usage[];
  /** Where it came from, for a person to read. */
  basis: string;
}

export const keyOf = ({ serviceId, chargeType }: Pick<Estimate, 'serviceId' | 'chargeType'>) =>
  `${serviceId} ${chargeType}`;

/** The undated lines that a bill might have for it: one for each usage, the first with the amount. */
export function linesOf(estimate: Estimate, period: string): [LineGroup, ...LineGroup[]] {
  const [first, ...rest] = estimate.usage;

  return [
    { ...groupOf(period, estimate, first), amount: money(estimate.amount) },
    ...rest.map((usage) => groupOf(period, estimate, usage)),
  ];
}

const groupOf = (period: string, { chargeType, basis }: Estimate, usage?: Usage): LineGroup => ({
  service: null,
  chargeType,
  description: basis,
  forPeriod: period,
  quantity: usage?.quantity ?? null,
  unit: usage?.unit ?? null,
  amount: '0',
  tax: '0',
  taxImplied: false,
  exchangeRate: null,
  lines: 1,
  linesWithoutQuantity: usage ? 0 : 1,
  linesWithUsage: usage && decimal(usage.quantity).gt(ZERO) ? usage.lines : 0,
  firstDate: null,
  lastDate: null,
  excluded: false,
  setId: 0,
  sumIndex: 0,
  ordinal: null,
  firstRow: 0,
});
