import { compareText, firstDay, lastDay } from '@preprocessor/pricing';
import { type GatheredCharge, NOTHING_WITHHELD } from '../charges/gather-charges';
import type { KnownService } from '../terms/find-services';
import type { TermsBook } from '../terms/terms';
import { type Estimate, linesOf } from './estimate';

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

    const { chargeType, amount } = estimate;
    const groups = linesOf(estimate, period);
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
