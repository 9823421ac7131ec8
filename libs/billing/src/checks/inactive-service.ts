import { dateName, firstDay, groupBy, lastDay, periodName } from '@preprocessor/pricing';
import type { KnownService } from '../repricing/find-services';
import type { GatheredCharge } from '../repricing/gather-charges';
import { about, type Check } from './check';

/** A service must be active on at least one day of the period. */
export const inactiveService: Check = ({ batch, gathered }) => {
  const [first, last] = [firstDay(batch.period), lastDay(batch.period)];

  // A stored charge that ended late is owed a credit, though its service may have ended with it.
  const onlyCatchesUp = ({ groups }: GatheredCharge) =>
    batch.input === 'automatic-stored' &&
    groups.every(({ lastDate }) => (lastDate ?? first) < first);

  const faultOf = ({ activeFrom, activeTo }: KnownService) => {
    if (activeFrom > last) return `starts on ${dateName(activeFrom)}, after`;
    return activeTo !== null && activeTo < first ? `ended on ${dateName(activeTo)}, before` : null;
  };

  return [...groupBy(gathered, ({ identifier }) => identifier)].flatMap(([identifier, charges]) => {
    const fault = charges[0].service && faultOf(charges[0].service);
    if (!fault || charges.every(onlyCatchesUp)) return [];

    return {
      severity: 'error',
      code: 'inactive-service',
      key: identifier,
      message: `${identifier} ${fault} ${periodName(batch.period)}.`,
      ...about(charges),
    };
  });
};
