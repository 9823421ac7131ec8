import { groupBy, money } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { BatchInput } from '../charges/batch-input';
import { amountIn, linesIn } from '../lines/line-totals';
import type { Check, SectionFacts } from './check';

/** The spellings that the batch bills to a service only because punctuation was dropped. */
export function doubtfulSpellings({ groups, inexact }: BatchInput) {
  const billed = groups.filter(({ service, excluded }) => !excluded && inexact.has(service ?? ''));

  return [...groupBy(billed, ({ service }) => service ?? '')].flatMap(([spelled, lines]) => {
    const match = inexact.get(spelled);
    return match?.kind === 'one' && match.dropsPunctuation
      ? { spelled, service: match.service, lines }
      : [];
  });
}

export const looseMatch: Check<SectionFacts> = (facts) =>
  doubtfulSpellings(facts).map(({ spelled, service, lines }): Finding => ({
    severity: 'warning',
    code: 'loose-match',
    key: `${spelled} ${service.id}`,
    message: `${spelled} is taken to be ${service.identifier}, though their punctuation differs. Finalising will make it an alias.`,
    service: spelled,
    serviceId: service.id,
    count: linesIn(lines),
    amount: money(amountIn(lines)),
  }));
