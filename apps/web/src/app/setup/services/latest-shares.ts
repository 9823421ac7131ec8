import type { Allocation } from '@preprocessor/contracts';

/** The shares of the allocation that starts last. */
export function latestShares<Share extends Allocation>(shares: Share[]): Share[] {
  const last = shares
    .toSorted((a, b) => a.from.localeCompare(b.from) || a.fromDay - b.fromDay)
    .at(-1);
  return shares.filter(({ from, fromDay }) => from === last?.from && fromDay === last.fromDay);
}
