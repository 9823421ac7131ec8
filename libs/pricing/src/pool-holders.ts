import { type Decimal, decimal, sum, ZERO } from './decimal';
import { groupBy } from './group-by';
import {
  asWeight,
  type Difference,
  isLive,
  type PoolEntry,
  revenueIn,
  speaksForOthers,
  totalOf,
} from './pool-entries';
import { split } from './split';

/** A customer and cost centre's entries for one service and charge type. */
export interface Holder<Entry> {
  latest: Entry;
  /** The entry that gives their place and percentage, which a re-bill or its reversal changes. */
  listing: Entry;
  entries: Entry[];
}

const isByUsage = (member: readonly PoolEntry[]) => member.some(({ byUsage }) => byUsage);

/** In the order of the allocation. A re-bill may also change how a customer is taxed. */
export function holdersOf<Entry extends PoolEntry>(member: readonly Entry[]): Holder<Entry>[] {
  const byUsage = isByUsage(member);
  const keyOf = ({ customer, costCentre, serviceType, taxCode, taxRate }: Entry) =>
    `${customer} ${costCentre ?? ''} ${byUsage ? `${serviceType} ${taxCode} ${Number(taxRate)}` : ''}`;

  return [...groupBy(member, keyOf).values()]
    .map((entries) => ({
      latest: entries.at(-1) ?? entries[0],
      listing: entries.findLast(({ outdated }) => !outdated) ?? entries[0],
      entries,
    }))
    .sort((a, b) => a.listing.position - b.listing.position);
}

/** Where some of a service's customers are on other rules, what falls to those on this one. */
export function ownPartOf(
  share: Decimal,
  member: readonly PoolEntry[],
  holders: Holder<PoolEntry>[],
) {
  if (!isLive(member.filter(speaksForOthers))) return share;

  const current = holders.filter(({ entries }) => isLive(entries)).map(({ listing }) => listing);
  const percent = sum(current.map((holder) => holder.percent));
  const used = {
    own: asWeight(totalOf(member, 'usage')),
    other: asWeight(totalOf(member, 'otherUsage')),
  };
  const weights = used.own.plus(used.other).gt(ZERO)
    ? used
    : { own: percent, other: asWeight(percent.neg().plus('100')) };
  const sides =
    current[0]?.position === 0 ? (['own', 'other'] as const) : (['other', 'own'] as const);

  return new Map(split(share, sides, (side) => weights[side])).get('own') ?? ZERO;
}

export function betweenHolders<Entry extends PoolEntry>(
  member: readonly Entry[],
  holders: Holder<Entry>[],
  due: Decimal,
): Difference<Entry>[] {
  const refunds = holders.filter(({ entries }) => !isLive(entries)).map(refund);
  if (!isLive(member)) return refunds;

  const current = holders.filter(({ entries }) => isLive(entries));
  const parts = isByUsage(member) ? wholeByUsage(due, current) : restByPercent(due, current);

  return [
    ...refunds,
    ...parts.map(([holder, part]): Difference<Entry> =>
      revenueIn(holder.entries).plus(part).eq(ZERO) ? refund(holder) : [holder.latest, part],
    ),
  ];
}

const percentHeld = ({ listing }: Holder<PoolEntry>) => decimal(listing.percent);

const restByPercent = <Entry extends PoolEntry>(due: Decimal, holders: Holder<Entry>[]) =>
  split(due.minus(revenueIn(holders.flatMap(({ entries }) => entries))), holders, percentHeld);

/** With no usage at all, a minimum or a flat fee goes by percent. */
function wholeByUsage<Entry extends PoolEntry>(
  due: Decimal,
  holders: Holder<Entry>[],
): [Holder<Entry>, Decimal][] {
  const used = ({ entries }: Holder<Entry>) => asWeight(totalOf(entries, 'usage'));
  const weightOf = holders.some((holder) => used(holder).gt(ZERO)) ? used : percentHeld;

  return split(due, holders, weightOf).map(([holder, part]) => [
    holder,
    part.minus(revenueIn(holder.entries)),
  ]);
}

const refund = <Entry extends PoolEntry>({ latest, entries }: Holder<Entry>): Difference<Entry> => [
  latest,
  revenueIn(entries).neg(),
  sum(entries.map(({ tax }) => tax)).neg(),
];
