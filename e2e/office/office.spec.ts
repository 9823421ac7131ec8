import { EVENTS } from './events';
import { createTemplate } from './premises';
import { simulate } from './simulate';
import { SITUATIONS } from './situations';

const SEEDS = [46, 246, 359, 428, 488];

// A failure is told only once it has been shrunk, which lives many shorter years.
jest.setTimeout(1_200_000);

let template;
beforeAll(async () => {
  template = await createTemplate();
});
afterAll(() => template?.drop());

describe('the simulated office', () => {
  it('agrees with the rules through years that have every event and situation', async () => {
    const years = [];
    for (const seed of SEEDS) years.push(await simulate(template, seed));

    const kinds = [
      ...EVENTS.map(({ name }) => name),
      ...Object.keys(SITUATIONS),
      'posted: above contract',
    ];
    expect(kinds.filter((kind) => !years.some((happened) => happened[kind]))).toEqual([]);
  });
});
