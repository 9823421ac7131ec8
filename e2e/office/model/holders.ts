import { exact, groups, split, total } from './money';
import { daysOf, inForce } from './months';
import type { Share, Tenure, Terms } from './state';

export const sameHolder = (a: Omit<Share, 'percent'>) => (b: Omit<Share, 'percent'>) =>
  a.customer === b.customer && a.costCentre === b.costCentre;

export const percentIn = ({ shares }: Tenure, holder: Share) =>
  exact(shares.find(sameHolder(holder))?.percent ?? 0);

/** Who pays for a service's month and, if it changed hands, on which days. */
export function holdersIn(service, month: string): Pick<Terms, 'allocation' | 'tenures'> {
  const { allocations, activeTo } = service;
  const last = activeTo < month ? inForce<Share>(allocations, activeTo) : [];
  if (last.length > 0) return { allocation: last };

  const allocated = daysOf(month)
    .map((day) => ({ day, shares: inForce(allocations, day) }))
    .filter(({ shares }) => shares.length > 0);
  const active = allocated.filter(
    ({ day, shares }) => day <= (activeTo ?? day) && day <= (shares[0].until ?? day),
  );
  const tenures = groups(active, ({ shares }) => [shares[0].from]).map((days) => ({
    shares: days[0].shares,
    days: days.map(({ day }) => day),
  }));

  if (tenures.length > 1) return { allocation: byDaysHeld(tenures), tenures };
  return { allocation: (tenures[0] ?? allocated[0])?.shares ?? [] };
}

/** Each holder once, with their percentage of the days to eight places. */
function byDaysHeld(tenures: Tenure[]): Share[] {
  const listed = tenures.flatMap(({ shares }) => shares);
  const holders = listed.filter((it) => listed.find(sameHolder(it)) === it);
  const days = holders.map((holder) =>
    total(tenures, (it) => percentIn(it, holder).times(it.days.length)),
  );

  return split(exact(1e8), days).map((part, index) => ({
    ...holders[index],
    percent: part.div(1e6).toFixed(),
  }));
}

/** Whether the service had ended before the month, even if it was given out again later. */
export const isInactive = ({ allocations, activeTo }, month: string) =>
  activeTo < month || inForce(allocations, daysOf(month).at(-1))[0]?.until < month;
