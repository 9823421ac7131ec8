import type { Decimal } from '@preprocessor/pricing';

export interface Usage {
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
