import type { Plan, UsagePlan } from '@preprocessor/contracts';
import type { Snapshots } from '../terms/snapshots';
import type { PostedPool } from './pools';

/** What pricing needs for the charges of one month. */
export interface PricingContext {
  period: string;
  /** The version that set-up has for the month, on which a new pool opens. */
  planOf(ratePlan: string): Plan | null;
  /** Our own services have no cost (billing rule 4). */
  own: boolean;
  /** Set where only a cost is changing, so that usage and its pools stay as they are. */
  leavesUsage?: boolean;
  snapshots: Snapshots;
  posted: Map<string, PostedPool>;
  /** The plan of each pool that the batch touches, filled in as charges are priced. */
  plans: Map<string, UsagePlan>;
}

/** Why a charge cannot be priced, as the end of a sentence about it. */
export class Unpriceable extends Error {}
