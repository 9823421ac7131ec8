import type { PricedCharge, Share } from './charge';
import type { Division } from './division';
import type { GatheredCharge } from './gather-charges';

/** A charge while it is being priced, with the shares that one rule prices. */
export interface DraftCharge {
  charge: PricedCharge;
  gathered: GatheredCharge;
  division: Division;
  /** All of the charge's, unless its customers have different prices. */
  shares: Share[];
  standing: Standing[];
}

/** What one customer and cost centre have been charged for a service, charge type and month. */
export type Standing = Pick<Share, 'customer' | 'costCentre' | 'cost' | 'revenue' | 'tax'>;
