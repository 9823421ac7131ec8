import { formatDefinitionSchema } from '@preprocessor/contracts';
import { matcherOf } from './match-spelling';

const PHONE = { australianPhone: true };

/** Each service is its identifier and then its aliases, with `|` between. */
function outcome(spelled: string, services: string[], identifiers: object) {
  const names = services.flatMap((id) =>
    id.split('|').map((name) => ({ name, id, identifier: id, supplier: null })),
  );
  const columns = { service: 'Service', amount: 'Amount' };
  const format = formatDefinitionSchema.parse({ kind: 'table', columns, identifiers });
  const match = matcherOf(names, [format])(spelled);

  if (match.kind !== 'one') return match.kind;
  return match.service.id + (match.dropsPunctuation ? ', with a warning' : '');
}

it.each([
  ['ab 12', ['AB12'], {}, 'AB12'],
  ['ab123', ['AB-12/3'], {}, 'AB-12/3, with a warning'],
  ['AB 123', ['AB-12/3|ab123'], {}, 'AB-12/3|ab123'],
  ['10.1.11.1', ['10.1.1.11'], {}, '10.1.1.11, with a warning'],
  ['10.1.11.1', ['10.1.1.11', '10.1.11.1'], {}, '10.1.11.1'],
  ['101111', ['10.1.1.11', '10.1.11.1'], {}, 'ambiguous'],
  ['ab1', ['AB1', 'AB-1'], {}, 'ambiguous'],
  ['0491570110', ['+61 491 570 110'], PHONE, '+61 491 570 110'],
  ['0491570110', ['491570110'], PHONE, '491570110'],
  ['0255501234', ['(02) 5550-1234'], PHONE, '(02) 5550-1234'],
  ['0491570110', ['+61 491 570 110'], {}, 'none'],
  ['000042', ['42'], { padTo: 6 }, '42'],
  ['000042', ['42'], {}, 'none'],
  ['-', ['?'], {}, 'none'],
])('matches %j among %j under %j as %j', (spelled, services, rules, expected) => {
  expect(outcome(spelled, services, rules)).toBe(expected);
});
