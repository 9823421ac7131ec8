import type { TestDatabase } from '@preprocessor/test-rig';
import fc from 'fast-check';
import { compareYear, Disagreement } from './compare';
import type { Happening } from './events/event';
import { Model } from './model/state';
import { withProduct } from './premises';
import { year } from './year';

/** How many shorter years are tried, before the shortest that failed is told. */
const SHRINKS = 300;

/** Lives the seed's year, and gives a count of what happened. A failure is told as a story. */
export async function simulate(template: TestDatabase, seed: number, { shrink = true } = {}) {
  let tally: Record<string, number>;
  let failure: string;
  let tries = 0;

  const property = fc.asyncProperty(year, async (events) => {
    if (tries++ > SHRINKS) return;

    const [model, story] = [new Model(), []];
    tally ??= model.tally;

    await live(template, events, model, story).catch((error) => {
      const numbered = story.map((sentence, index) => `${index + 1}. ${sentence}`);
      const cause = error instanceof Disagreement ? error.message : error.stack;
      failure = `${numbered.join('\n')}\n\n${cause}`;
      throw error;
    });
  });

  const { failed } = await fc.check(property, { seed, numRuns: 1, endOnFailure: !shrink });
  if (!failed) return tally;

  throw new Error(`${failure}\n\nTo replay: npm run test:office -- --seed ${seed} --runs 1`);
}

const live = (template: TestDatabase, events: Happening[], model: Model, story: string[]) =>
  withProduct(template, async (product) => {
    const office = { model, product, story };
    await fc.asyncModelRun(() => ({ model, real: office }), events);

    await compareYear(model, product);

    const faults = await product.faults();
    if (faults.length > 0) throw new Disagreement(`Verify finds fault:\n${faults.join('\n')}`);
  });
