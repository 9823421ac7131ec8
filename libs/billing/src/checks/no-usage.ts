import { query, sql } from '@preprocessor/database';
import { decimal, groupBy, ZERO } from '@preprocessor/pricing';
import type { PricedCharge } from '../charges/charge';
import { about } from '../charges/gather-charges';
import { amountIn } from '../lines/line-totals';
import { amountText } from '../phrases';
import type { Check, SectionFacts } from './check';

const hasUsage = ({ kind, shares }: PricedCharge) =>
  kind === 'charge' && shares.some(({ pool }) => pool !== null);

export const meteredTypesIn = (charges: PricedCharge[]): string[] => [
  ...new Set(charges.filter(hasUsage).flatMap(({ shares }) => shares[0]?.serviceType ?? [])),
];

/** A service that costs us money and was not used, among services of a type that is metered. */
export const noUsage: Check<SectionFacts> = async ({
  db,
  batch,
  type,
  gathered,
  charges,
  isMetered,
}) => {
  if (batch.supplier === null) return [];

  const metered = charges.filter(hasUsage);
  const excused = new Set(
    [
      ...metered.filter(({ quantity }) => !decimal(quantity ?? '0').eq(ZERO)),
      ...charges.filter(({ priced }) => !priced),
    ].map(({ serviceId }) => serviceId),
  );

  const idle = groupBy(
    gathered.filter(
      ({ service }) => service && !excused.has(service.id) && isMetered(service.serviceType),
    ),
    ({ service }) => service?.id,
  );
  if (idle.size === 0) return [];

  const usedElsewhere = await query<{ id: string }>(
    db,
    sql`SELECT service_id AS id FROM ledger_entry
        WHERE usage_period = ${batch.period} AND pool IS NOT NULL
          AND service_id = ANY(${[...idle.keys()]})
        GROUP BY service_id HAVING sum(usage) > 0`,
  );
  for (const { id } of usedElsewhere) idle.delete(id);

  return [...idle.values()]
    .filter((own) => amountIn(own).gt(type.checks.ignoreBelow))
    .map((own) => ({
      severity: 'warning',
      code: 'no-usage',
      key: own[0].identifier,
      message: `${own[0].identifier} cost ${amountText(amountIn(own))} and has no usage this month.`,
      ...about(own),
    }));
};
