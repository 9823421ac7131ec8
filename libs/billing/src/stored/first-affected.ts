import { addDays, periodOf, type DatedPrices } from '@preprocessor/pricing';

const turningPoints = (charge?: DatedPrices) => [
  ...(charge?.prices ?? []).map(
    ({ from, amount }) => `${from} ${amount} ${String(charge?.recurring)}`,
  ),
  ...(charge?.ends ? [`${addDays(charge.ends, 1)} ended`] : []),
];

/** The first month that a change to a stored charge bears on. A new name bears on them all. */
export function firstAffectedPeriod(before?: DatedPrices, after?: DatedPrices): string {
  const [old, now] = [turningPoints(before), turningPoints(after)];
  const moved = [
    ...old.filter((point) => !now.includes(point)),
    ...now.filter((point) => !old.includes(point)),
  ];

  const [earliest = ''] = (moved.length > 0 ? moved : now).sort();
  return periodOf(earliest);
}
