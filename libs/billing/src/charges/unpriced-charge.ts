import type { Working } from '@preprocessor/contracts';
import { compareText, money, sum, ZERO } from '@preprocessor/pricing';
import { contentId } from '../content-id';
import { joinDescriptions } from '../lines/sum-descriptions';
import type { PricedCharge, Sources } from './charge';
import type { GatheredCharge } from './gather-charges';

/** A charge with its cost and its lines, which earns nothing until it is priced. */
export function unpricedCharge(gathered: GatheredCharge, own: boolean): PricedCharge {
  const { identifier, service, chargeType, forPeriod, groups, lines, amount, withholdings } =
    gathered;
  const quantities = groups.map(({ quantity }) => quantity).filter((quantity) => quantity !== null);
  const measured = quantities.length > 0 && groups.every(({ unit }) => unit === groups[0].unit);
  const dates: string[] = [];
  const sources: Sources = { sums: [], lines: [] };

  for (const { setId, sumIndex, ordinal, firstDate, lastDate } of groups) {
    if (firstDate !== null) dates.push(firstDate);
    if (lastDate !== null) dates.push(lastDate);
    if (ordinal === null) sources.sums.push([setId, sumIndex]);
    else sources.lines.push([setId, ordinal]);
  }
  dates.sort(compareText);

  return {
    id: contentId(['charge', identifier, chargeType, ...(gathered.isCatchUp ? [forPeriod] : [])]),
    kind: 'charge',
    service: identifier,
    serviceId: service?.id ?? null,
    chargeType,
    forPeriod,
    description: joinDescriptions(groups.map(({ description }) => description)),
    dateFrom: dates[0] ?? null,
    dateTo: dates.at(-1) ?? null,
    lines,
    quantity: measured ? sum(quantities).toFixed() : null,
    unit: measured ? groups[0].unit : null,
    priced: false,
    ratePlan: null,
    ratePlanName: null,
    tariffId: null,
    cost: money(own ? ZERO : amount),
    revenue: '0.00',
    tax: '0.00',
    taxRate: '0',
    postedBefore: null,
    terms: null,
    correctsId: null,
    withheld: withholdings.length > 0 ? [...withholdings] : null,
    sources,
    working: withholdings.length > 0 ? [explainWithheld(gathered)] : [],
    shares: [],
  };
}

function explainWithheld({ amount, withheld }: GatheredCharge): Working {
  return {
    title: withheld.gt(ZERO) ? 'In dispute' : 'A credit that settles a dispute',
    steps: [
      { kind: 'price', label: 'Billed by the supplier', amount: money(amount.plus(withheld)) },
      { kind: 'withheld', label: 'Kept from the customer', amount: money(withheld.neg()) },
      { kind: 'price', label: 'Cost', amount: money(amount) },
    ],
  };
}
