import { isUsagePlan } from '@preprocessor/contracts';
import type { BatchRow } from '@preprocessor/database';
import {
  dateName,
  decimal,
  type Decimal,
  firstDay,
  groupBy,
  lastDay,
  periodName,
  ZERO,
} from '@preprocessor/pricing';
import { about, type GatheredCharge, isWhollyWithheld } from '../charges/gather-charges';
import { isCreditWithoutUsage } from '../lines/sum-variants';
import type { KnownService } from '../terms/find-services';
import { ruleFor } from '../terms/tariffs';
import type { TermsBook } from '../terms/terms';
import type { Check, SectionFacts } from './check';

/** A stored charge that was billed for too long is owed a credit, whatever its service's days. */
export const isStoredCredit = (
  { input }: BatchRow,
  { amount }: { amount: string | Decimal },
): boolean => input === 'automatic-stored' && decimal(amount).lt(ZERO);

/** Why a service has no active day in a month, or null if it has one. */
export function inactivityIn(
  { activeFrom, activeTo }: Pick<KnownService, 'activeFrom' | 'activeTo'>,
  month: string,
) {
  if (activeFrom > lastDay(month))
    return { hasEnded: false, words: `starts on ${dateName(activeFrom)}, after` };
  if (activeTo === null || activeTo >= firstDay(month)) return null;

  return { hasEnded: true, words: `ended on ${dateName(activeTo)}, before` };
}

/** A final charge or credit may come after a service ends, so that error can be overridden. */
export const inactiveService: Check<SectionFacts> = ({ batch, gathered, terms }) => {
  const faultIn = ({ service, forPeriod }: GatheredCharge) =>
    service &&
    inactivityIn(
      {
        activeFrom: service.activeFrom,
        activeTo: terms.disconnectedBefore(service, forPeriod) ?? service.activeTo,
      },
      forPeriod,
    );
  const inactive = gathered.filter(
    (charge) => faultIn(charge) && !isStoredCredit(batch, charge) && !reachesNobody(charge, terms),
  );

  return [...groupBy(inactive, ({ identifier }) => identifier)].flatMap(([identifier, charges]) => {
    const [{ forPeriod }] = charges;
    const fault = faultIn(charges[0]);
    if (!fault) return [];

    return {
      severity: 'error',
      code: 'inactive-service',
      key: identifier,
      message: `${identifier} ${fault.words} ${periodName(forPeriod)}.`,
      overridable: fault.hasEnded,
      ...about(charges),
    };
  });
};

/** A charge that is wholly disputed earns nothing, unless a plan prices its usage. */
function reachesNobody(charge: GatheredCharge, terms: TermsBook): boolean {
  const { service, forPeriod, chargeType, groups } = charge;
  if (!service || !isWhollyWithheld(charge)) return false;

  const { tariff, allocation } = terms.of(service, forPeriod);
  const plans = allocation.flatMap(
    ({ customer }) => ruleFor(tariff, chargeType, customer)?.plan ?? [],
  );
  return !plans.some(isUsagePlan) || groups.every(isCreditWithoutUsage);
}
