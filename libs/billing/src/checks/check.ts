import type { Problem } from '@preprocessor/contracts';
import type { CustomerRow, Database } from '@preprocessor/database';
import { money } from '@preprocessor/pricing';
import type { BatchInput } from '../repricing/batch-input';
import type { PricedCharge } from '../repricing/charge';
import { amountIn, type GatheredCharge, linesIn } from '../repricing/gather-charges';
import type { ServiceMonths } from './service-months';

export interface Finding
  extends
    Pick<Problem, 'severity' | 'code' | 'message'>,
    Partial<Omit<Problem, 'id' | 'severity' | 'code' | 'message' | 'override'>> {
  /** Tells it from others with the same code, and stays the same while its cause does. */
  key?: string;
}

export interface Facts extends BatchInput {
  db: Database;
}

export interface PricedFacts extends Facts {
  charges: PricedCharge[];
  serviceMonths: ServiceMonths[];
  customers: Map<string, CustomerRow>;
}

export type Check<Known = Facts> = (facts: Known) => Finding[] | Promise<Finding[]>;

/** The place and the money at stake, for a finding about one service's charges. */
export const about = (charges: [GatheredCharge, ...GatheredCharge[]]) => ({
  service: charges[0].identifier || null,
  serviceId: charges[0].service?.id ?? null,
  row: charges[0].groups[0].firstRow,
  count: linesIn(charges),
  amount: money(amountIn(charges)),
});
