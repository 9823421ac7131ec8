import type { BatchRow } from '@preprocessor/database';
import {
  dateName,
  type Decimal,
  decimal,
  firstDay,
  groupBy,
  lastDay,
  periodName,
  ZERO,
} from '@preprocessor/pricing';
import { about } from '../charges/gather-charges';
import type { KnownService } from '../terms/find-services';
import type { Check } from './check';

/** A stored charge that was billed for too long is owed a credit, whatever its service's days. */
export const isStoredCredit = (
  { input }: BatchRow,
  { amount }: { amount: string | Decimal },
): boolean => input === 'automatic-stored' && decimal(amount).lt(ZERO);

/** Why a service has no active day in a month, or null if it has one. */
export function inactivityIn({ activeFrom, activeTo }: KnownService, month: string) {
  if (activeFrom > lastDay(month))
    return { hasEnded: false, words: `starts on ${dateName(activeFrom)}, after` };
  if (activeTo === null || activeTo >= firstDay(month)) return null;

  return { hasEnded: true, words: `ended on ${dateName(activeTo)}, before` };
}

/** A final charge or credit may come after a service ends, so that error can be overridden. */
export const inactiveService: Check = ({ batch, gathered }) => {
  const inactive = gathered.filter(
    (charge) =>
      charge.service &&
      inactivityIn(charge.service, charge.forPeriod) &&
      !isStoredCredit(batch, charge),
  );

  return [...groupBy(inactive, ({ identifier }) => identifier)].flatMap(([identifier, charges]) => {
    const [{ service, forPeriod }] = charges;
    const fault = service && inactivityIn(service, forPeriod);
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
