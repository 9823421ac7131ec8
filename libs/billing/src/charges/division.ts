import { type Decimal, decimal, percentOf, split } from '@preprocessor/pricing';
import type { LineGroup } from '../lines/line-groups';
import type { Share } from './charge';

/** Something that adds up over lines, such as their usage. */
export type Measure = (groups: LineGroup[]) => Decimal;

/** How a charge is divided between its shares. */
export interface Division {
  /** Splits whole cents that follow from the charge's amount, as `priceOf` would for any amount. */
  money(whole: Decimal, priceOf?: (amount: Decimal) => Decimal): [Share, Decimal][];
  /** Gives each share's part of a measure, of which the charge has `whole`. */
  measure(whole: Decimal, of: Measure): (share: Share) => Decimal;
  /** Whether any line that passes the test falls to the share. */
  reaches(share: Share, test?: (group: LineGroup) => boolean): boolean;
}

export const byPercent = (shares: Share[]): Division => ({
  money: (whole) => split(whole, shares, ({ percent }) => decimal(percent)),
  measure:
    (whole) =>
    ({ percent }) =>
      percentOf(whole, percent),
  reaches: () => true,
});
