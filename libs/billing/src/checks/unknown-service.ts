import { groupBy } from '@preprocessor/pricing';
import { about, isWhollyWithheld } from '../charges/gather-charges';
import { counted, listed } from '../phrases';
import type { Check, SectionFacts } from './check';

export const unknownService: Check<SectionFacts> = ({ batch, gathered, inexact, sets }) => {
  const unknown = groupBy(
    gathered.filter((charge) => !charge.service && !isWhollyWithheld(charge)),
    ({ identifier }) => identifier,
  );
  const whose = batch.supplier === null ? 'one of our own services' : 'a service of this supplier';

  return [...unknown].map(([identifier, charges]) => {
    const place = about(charges);
    const set = sets.find(({ id }) => id === charges[0].groups[0].setId);
    const where = `${counted(place.count, 'line')}, from row ${place.row} of ${set?.name ?? 'the input'}`;
    const finding = {
      severity: 'error',
      key: identifier,
      file: set?.kind === 'file' ? set.name : null,
      ...place,
    } as const;

    const match = inexact.get(identifier);
    if (match?.kind === 'ambiguous') {
      const names = listed(match.services.map((service) => service.identifier).sort());
      const message = `${identifier} is like more than one service: ${names} (${where}). Say which it is.`;
      return { ...finding, code: 'ambiguous-service', message };
    }

    return {
      ...finding,
      code: identifier ? 'unknown-service' : 'no-service',
      message: identifier
        ? `${identifier} is not set up as ${whose} (${where}).`
        : `No service is named, and the batch type has no default service (${where}).`,
    };
  });
};
