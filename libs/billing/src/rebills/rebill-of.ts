import type { Step } from '@preprocessor/contracts';
import { BatchRow } from '@preprocessor/database';
import { decimal, groupBy, money, periodName, sum, ZERO } from '@preprocessor/pricing';
import type { PricedCharge, Share } from '../charges/charge';
import type { Standing } from '../charges/draft-charge';
import type { GatheredCharge } from '../charges/gather-charges';
import { contentId } from '../content-id';
import { storedTermsOf, type Terms } from '../terms/held-terms';
import { netShares, type PostedShare } from './net-charge';

/** Turns a charge as it should have been into the difference from what a batch posted for it. */
export function rebillOf(
  due: PricedCharge,
  original: BatchRow,
  terms: Terms,
  posted: PostedShare[],
): PricedCharge {
  const outsidePools = (shares: Share[]) =>
    sum(shares.flatMap(({ pool, revenue }) => (pool === null ? revenue : [])));
  const [before, after] = [outsidePools(posted), outsidePools(due.shares)];

  const pooled = [...posted, ...due.shares].map(({ pool }) => pool !== null);
  const steps: Step[] = [
    { kind: 'price', label: 'Due on these terms', amount: money(after) },
    {
      kind: 'posted',
      label: pooled.includes(true) ? 'Already posted, outside pools' : 'Already posted',
      amount: money(before.neg()),
    },
    { kind: 'revenue', label: 'Difference', amount: money(after.minus(before)) },
  ];

  return {
    ...due,
    id: contentId(['rebill', original.id, due.id]),
    kind: 'rebill',
    correctsId: original.id,
    description: `Correction of ${periodName(due.forPeriod)}${due.description ? `: ${due.description}` : ''}`,
    terms: storedTermsOf(terms),
    cost: '0.00',
    postedBefore:
      original.supplier === null
        ? null
        : {
            cost: money(decimal(due.cost).plus(due.postedBefore?.cost ?? ZERO)),
            revenue: money(before.plus(due.postedBefore?.revenue ?? ZERO)),
          },
    shares: due.priced ? netShares(due, posted, terms) : [],
    working: pooled.every(Boolean)
      ? due.working
      : [...due.working, { title: `Against batch ${original.number}`, steps }],
  };
}

/** A stored charge's month is priced whole, so each catch-up is repriced on top of those before it. */
export class StoredMonths {
  private readonly standing = new Map<string, Standing[]>();

  standingFor({ batchType }: BatchRow, { service, chargeType }: GatheredCharge): Standing[] {
    return this.standing.get(`${batchType} ${service?.id ?? ''} ${chargeType}`) ?? [];
  }

  add({ input, batchType }: BatchRow, { serviceId, chargeType, shares }: PricedCharge): void {
    if (input !== 'automatic-stored') return;

    const key = `${batchType} ${serviceId ?? ''} ${chargeType}`;
    const byHolder = groupBy(
      [...(this.standing.get(key) ?? []), ...shares],
      ({ customer, costCentre }) => `${customer} ${costCentre ?? ''}`,
    );

    this.standing.set(
      key,
      [...byHolder.values()].map((own) => {
        const total = (measure: 'cost' | 'revenue' | 'tax') =>
          money(sum(own.map((each) => each[measure])));
        return { ...own[0], cost: total('cost'), revenue: total('revenue'), tax: total('tax') };
      }),
    );
  }
}
