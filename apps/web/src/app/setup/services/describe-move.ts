import { type Service, startOf } from '@preprocessor/contracts';
import { addDays, dateName, firstDay, periodName, periodOf } from '@preprocessor/pricing';
import { latestShares } from './latest-shares';

type Moved = Pick<Service, 'activeTo' | 'allocations'>;

const namesOf = (shares: Service['allocations']) =>
  [...new Set(shares.map(({ customerName }) => customerName))].join(' and ');

/** What giving a service to other customers from a day will do, given the months that are posted. */
export function describeMove(service: Moved, on: string, posted: string[]): string[] {
  const { activeTo } = service;

  return [
    ...(activeTo !== null && activeTo < on ? reconnection(activeTo, on) : handOver(service, on)),
    ...laterHolders(service, on),
    ...postedMonths(posted.filter((month) => month >= periodOf(on))),
  ];
}

const reconnection = (ended: string, on: string) => [
  `It ended on ${dateName(ended)}, and is connected again from ${dateName(on)}.`,
  'It is inactive for the whole months between, and its recurring stored charges stay ended.',
];

function handOver({ allocations }: Moved, on: string): string[] {
  const month = periodOf(on);
  const before = latestShares(allocations.filter((share) => startOf(share) < on));
  if (before.length === 0) return [`The new customer has it from ${dateName(on)}.`];

  const ended = before[0]?.until;

  return [
    `It stays with ${namesOf(before)} until ${dateName(ended && ended < on ? ended : addDays(on, -1))}.`,
    on === firstDay(month)
      ? `All of ${periodName(month)} goes to the new customer.`
      : `In ${periodName(month)}, a dated line goes to whoever had it that day. Undated lines, stored charges and what the format marks as monthly are shared by days.`,
  ];
}

function laterHolders({ allocations }: Moved, on: string): string[] {
  const [next] = allocations
    .map(startOf)
    .filter((start) => start > on)
    .sort();
  if (!next) return [];

  const holders = allocations.filter((share) => startOf(share) === next);
  return [`From ${dateName(next)} it goes to ${namesOf(holders)}, as already set up.`];
}

const postedMonths = (months: string[]) =>
  months.length > 0
    ? [
        `What is posted for ${months.map(periodName).join(', ')} stays as it is until a supervisor re-bills it.`,
      ]
    : [];
