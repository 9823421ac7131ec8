import { strictestSteps } from './strictest-steps';

const steps = (text) =>
  text.split(', ').map((step) => {
    const [role, above = null] = step.split(' above ');
    return { role, above };
  });

it.each([
  [['reviewer', 'reviewer, supervisor above 10000'], 'reviewer, supervisor above 10000'],
  [
    ['reviewer, supervisor above 900', 'reviewer, supervisor above 1000'],
    'reviewer, supervisor above 900',
  ],
  [['supervisor', 'reviewer, reviewer above 50'], 'supervisor, reviewer above 50'],
  [
    ['reviewer, reviewer above 500', 'reviewer, supervisor above 9000'],
    'reviewer, supervisor above 500',
  ],
  [['reviewer, reviewer', 'reviewer, supervisor'], 'reviewer, supervisor'],
])('the strictest of %j is %s', (lists, strictest) => {
  expect(strictestSteps(lists.map(steps))).toEqual(steps(strictest));
});
