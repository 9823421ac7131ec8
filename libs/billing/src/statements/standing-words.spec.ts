import { standingWords } from './standing-words';

const REVISED = 'Less what was replaced or repeated';

it.each([
  [
    ['Calls; Texts', 'Rental'],
    ['Calls; Texts', 'Rental'],
  ],
  [['Channel E1', `Channel E1; ${REVISED}`, REVISED], ['Channel E1']],
  [['Peak of 9.5 kW', `Peak of 9.6 kW; ${REVISED}`], []],
])('of %j, a statement says %j', (descriptions, said) => {
  expect(standingWords(descriptions)).toEqual(said);
});
