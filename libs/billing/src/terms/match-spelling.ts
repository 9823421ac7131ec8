import {
  type FormatDefinition,
  looseIdentifier,
  plainText,
  withoutCaseOrSpaces,
} from '@preprocessor/contracts';
import { normaliseIdentifier } from '@preprocessor/formats';
import { groupBy } from '@preprocessor/pricing';
import type { ServiceName } from './service-names';

export type Match =
  | { kind: 'none' }
  | { kind: 'ambiguous'; services: ServiceName[] }
  | { kind: 'one'; service: ServiceName; dropsPunctuation: boolean };

/** Matches spellings to one supplier's names. The formats' rules for identifiers apply to both. */
export function matcherOf(
  names: ServiceName[],
  formats: (FormatDefinition | null)[],
): (spelled: string) => Match {
  const rules = formats
    .map((format) => (format && 'identifiers' in format && format.identifiers) || {})
    .reduce((all, own) => ({ ...all, ...own }), {});
  const ruled = (text: string) => normaliseIdentifier(withoutCaseOrSpaces(text), rules);
  const keyOf = (text: string) => normaliseIdentifier(looseIdentifier(ruled(text)), rules);

  const exact = new Map(names.map((each) => [each.name, each]));
  const alike = groupBy(names, ({ name }) => keyOf(name));
  alike.delete('');

  return (spelled) => {
    const named = exact.get(plainText(spelled));
    if (named) return { kind: 'one', service: named, dropsPunctuation: false };

    const found = alike.get(keyOf(spelled));
    if (!found) return { kind: 'none' };

    const services = [...new Map(found.map((each) => [each.id, each])).values()];
    if (services.length > 1) return { kind: 'ambiguous', services };

    const dropsPunctuation = found.every(({ name }) => ruled(name) !== ruled(spelled));
    return { kind: 'one', service: found[0], dropsPunctuation };
  };
}
