import { addDays, periodOf } from '@preprocessor/pricing';
import type { Billable } from './stored-lines';

type Charge = Billable & { batchType: string };

/** Spreadsheets often write "never" as the last day of this year. */
const NEVER = '9999';

/** Each starts with the day from which it has effect. Who is billed has effect from the first. */
function turningPoints(charge?: Charge): string[] {
  if (!charge) return [];
  const { prices, ends, recurring, batchType, service, chargeType, name } = charge;

  return [
    `${prices[0]?.from ?? ''} ${JSON.stringify([recurring, batchType, service, chargeType, name])}`,
    ...prices.map(({ from, amount }) => `${from} ${amount}`),
    ...(ends && ends < NEVER ? [`${addDays(ends, 1)} ended`] : []),
  ];
}

/** Every month in which some part of a change to a stored charge first has effect. */
export function affectedPeriods(before?: Charge, after?: Charge): string[] {
  const [old, now] = [turningPoints(before), turningPoints(after)];
  const moved = [
    ...old.filter((point) => !now.includes(point)),
    ...now.filter((point) => !old.includes(point)),
  ];

  return [...new Set(moved.map(periodOf))];
}
