import fc from 'fast-check';
import { compareJournal, compareLedger, compareRegister } from '../compare';
import { month } from '../model/months';
import { closeUnused } from '../model/periods';
import type { Model } from '../model/state';
import type { Product } from '../product';

export interface Office {
  model: Model;
  product: Product;
  story: string[];
}

interface Definition<Details, Subject> {
  name: string;
  /** How often it is drawn, against the others. */
  weight: number;
  details: { [Key in keyof Details]: fc.Arbitrary<Details[Key]> };
  /** What it could happen to. One is picked, and with none it is skipped. */
  subjects: (model: Model, details: Details) => Subject[];
  /** Tells the story, and does the same thing to the product and to the model. */
  run: (office: Office, subject: Subject, details: Details) => Promise<void>;
}

export type Happening = fc.AsyncCommand<Model, Office> & { happened: boolean };

export const event = <Details, Subject>(definition: Definition<Details, Subject>) => ({
  name: definition.name,
  weight: definition.weight,
  arbitrary: fc
    .record({ pick: fc.nat(59), details: fc.record(definition.details) })
    .map((drawn) => (now: number) => happening(definition, now, drawn)),
});

const happening = ({ name, subjects, run }, now: number, { pick, details }): Happening => ({
  happened: false,
  toString: () => name,

  check(model) {
    model.now = now;
    const possible = subjects(model, details).length > 0;
    model.count(possible ? name : 'skipped');
    return possible;
  },

  async run(model, office) {
    this.happened = true;
    const [choices, before] = [subjects(model, details), model.postings()];

    await run(office, choices.at(-1 - (pick % choices.length)), details);
    closeUnused(model);

    await compareLedger(model, office.product);
    await compareRegister(model, office.product);
    const posted = model.postings().filter((it) => !before.includes(it));
    for (const period of new Set(posted.map((it) => it.period)))
      await compareJournal(model, office.product, period);
  },
});

export const tell = ({ story }: Office, sentence: string) => story.push(`${sentence}.`);

/** One of the values, each as often as its weight. It shrinks towards the first. */
export const weighted = <Value>(...choices: [weight: number, value: Value][]) =>
  fc.constantFrom(...choices.flatMap(([weight, value]) => Array<Value>(weight).fill(value)));

export const sometimes = (times: number, outOf = 10) =>
  weighted([outOf - times, false], [times, true]);

/** How many months ago something is dated. It is now and then a month ahead. */
export const monthsAgo = weighted([10, 0], [5, 1], [2, 2], [1, 3], [1, 6], [1, -1]);

export const monthOf = (model: Model, ago: number) => month(Math.max(model.now - ago, 1));

export const anyDay = fc.constantFrom(1, 2, 10, 15, 16, 16, 29, 31);

export const pickFrom = <Item>(items: Item[], pick: number) => items[pick % items.length];
