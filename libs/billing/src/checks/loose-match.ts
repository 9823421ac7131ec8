import { groupBy, money } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import type { BatchInput } from '../charges/batch-input';
import { amountIn, linesIn } from '../lines/line-totals';
import { counted } from '../phrases';
import type { Check } from './check';

const MOST_LISTED = 1000;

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

export const looseMatch: Check = (facts) => {
  const doubtful = doubtfulSpellings(facts);

  const findings = doubtful.slice(0, MOST_LISTED).map(({ spelled, service, lines }): Finding => ({
    severity: 'warning',
    code: 'loose-match',
    key: `${spelled} ${service.id}`,
    message: `${spelled} is taken to be ${service.identifier}, though their punctuation differs. Finalising will make it an alias.`,
    service: spelled,
    serviceId: service.id,
    count: linesIn(lines),
    amount: money(amountIn(lines)),
  }));

  const more = doubtful.length - findings.length;
  const message = `Also matched without punctuation: ${counted(more, 'more service')}.`;

  return more > 0 ? [...findings, { severity: 'warning', code: 'loose-match', message }] : findings;
};
