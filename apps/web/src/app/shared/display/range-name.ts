import { periodName } from '@preprocessor/pricing';

/** Reads `June to November 2026`, and gives both years only where they differ. */
export function rangeName({ from, to }: { from: string; to: string }): string {
  if (from === to) return periodName(to);

  const sameYear = from.slice(0, 4) === to.slice(0, 4);
  return `${sameYear ? periodName(from).slice(0, -5) : periodName(from)} to ${periodName(to)}`;
}
