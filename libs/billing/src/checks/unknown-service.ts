import { groupBy } from '@preprocessor/pricing';
import { about } from '../charges/gather-charges';
import { counted } from '../phrases';
import type { Check } from './check';

export const unknownService: Check = ({ batch, gathered, sets }) => {
  const unknown = groupBy(
    gathered.filter(({ service }) => !service),
    ({ identifier }) => identifier,
  );
  const whose = batch.supplier === null ? 'one of our own services' : 'a service of this supplier';

  return [...unknown].map(([identifier, charges]) => {
    const place = about(charges);
    const set = sets.find(({ id }) => id === charges[0].groups[0].setId);
    const where = `${counted(place.count, 'line')}, from row ${place.row} of ${set?.name ?? 'the input'}`;

    return {
      severity: 'error',
      code: identifier ? 'unknown-service' : 'no-service',
      key: identifier,
      message: identifier
        ? `${identifier} is not set up as ${whose} (${where}).`
        : `No service is named, and the batch type has no default service (${where}).`,
      file: set?.kind === 'file' ? set.name : null,
      ...place,
    };
  });
};
