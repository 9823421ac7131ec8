import { hash } from 'node:crypto';
import { migrations } from '.';

/** Databases have run these already, so a change to one would never reach them. Add a new one. */
const RELEASED = {
  People1797700000001: '69f6000074db97ec',
  Setup1797700000002: '4db1b2eef8b3e9cd',
  Batches1797700000003: 'de7b08296fddd3db',
  Lines1797700000004: '0d96f6517f049965',
  Ledger1797700000005: '0fe95318826755a0',
  AutomaticInputs1797700000006: '5a03447c6bdcaba3',
  Supervision1797700000007: '0fe6effa10cf71b5',
};

it('leaves every released migration as it was', () => {
  const digests = migrations.map((Migration) => [
    Migration.name,
    hash('sha256', new Migration().statements).slice(0, 16),
  ]);

  expect(Object.fromEntries(digests)).toMatchObject(RELEASED);
});
