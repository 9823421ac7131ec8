import { hash } from 'node:crypto';
import { migrations } from '.';

/** Databases have run these already, so a change to one would never reach them. Add a new one. */
const RELEASED = {};

it('leaves every released migration as it was', () => {
  const digests = migrations.map((Migration) => [
    Migration.name,
    hash('sha256', new Migration().statements).slice(0, 16),
  ]);

  expect(Object.fromEntries(digests)).toMatchObject(RELEASED);
});
