import { compareText, decimal, firstDay, lastDay, money, ZERO } from '@preprocessor/pricing';
import { type GatheredCharge, NOTHING_WITHHELD } from '../charges/gather-charges';
import type { LineGroup } from '../lines/line-groups';
import type { KnownService } from '../terms/find-services';
import type { TermsBook } from '../terms/terms';
import type { Estimate, Usage } from './estimate';

/** The estimates for services with an active day in the month, as if a bill had undated lines for them. */
export function gatherEstimates(
  period: string,
  estimates: Estimate[],
  services: Map<string, KnownService>,
  terms: TermsBook,
): GatheredCharge[] {
  const gathered = estimates.flatMap((estimate): GatheredCharge[] => {
    const service = services.get(estimate.serviceId);
    if (!service || !isActiveIn(period, service, terms)) return [];

    const { chargeType, amount, usage } = estimate;
    const [first, ...rest] = usage;
    const groups: GatheredCharge['groups'] = [
      { ...groupOf(period, estimate, first), amount: money(amount) },
      ...rest.map((each) => groupOf(period, estimate, each)),
    ];
    const { identifier } = service;
    const month = { forPeriod: period, isCatchUp: false };

    const lines = { groups, parts: groups, lines: 1, amount, ...NOTHING_WITHHELD };

    return [{ identifier, service, chargeType, ...month, ...lines }];
  });

  const sortKey = ({ identifier, chargeType }: GatheredCharge) => `${identifier}\0${chargeType}`;
  return gathered.sort((a, b) => compareText(sortKey(a), sortKey(b)));
}

export const isActiveIn = (period: string, service: KnownService, terms: TermsBook): boolean =>
  service.activeFrom <= lastDay(period) &&
  (service.activeTo === null || service.activeTo >= firstDay(period)) &&
  terms.disconnectedBefore(service, period) === null;

const groupOf = (period: string, { chargeType, basis }: Estimate, usage?: Usage): LineGroup => ({
  service: null,
  chargeType,
  description: basis,
  forPeriod: period,
  quantity: usage?.quantity ?? null,
  unit: usage?.unit ?? null,
  amount: '0',
  tax: '0',
  taxImplied: false,
  exchangeRate: null,
  lines: 1,
  linesWithoutQuantity: usage ? 0 : 1,
  linesWithUsage: usage && decimal(usage.quantity).gt(ZERO) ? usage.lines : 0,
  firstDate: null,
  lastDate: null,
  excluded: false,
  setId: 0,
  sumIndex: 0,
  ordinal: null,
  firstRow: 0,
});
