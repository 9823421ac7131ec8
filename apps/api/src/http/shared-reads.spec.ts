import { setImmediate as nextTurn } from 'node:timers/promises';
import { sharedReads } from './shared-reads';

/** Each read stays open until the test ends it. */
function heldReads() {
  const reads = [];
  const ask = sharedReads(
    (key) => new Promise((resolve, reject) => reads.push({ key, resolve, reject })),
  );
  return { reads, ask };
}

it('gives those who come during a read one later read between them', async () => {
  const { reads, ask } = heldReads();
  const answers = Promise.all([ask('May'), ask('May'), ask('June'), ask('May')]);

  reads[0].resolve('May before');
  reads[1].resolve('June');
  await nextTurn();
  reads[2].resolve('May after');

  expect(await answers).toEqual(['May before', 'May after', 'June', 'May after']);
  expect(reads.map(({ key }) => key)).toEqual(['May', 'June', 'May']);
});

it('keeps a failure to those whose read it was', async () => {
  const { reads, ask } = heldReads();
  const [first, second] = [ask('May'), ask('May')];

  reads[0].reject(new Error('Postgres is away.'));
  await expect(first).rejects.toThrow('Postgres is away.');
  await nextTurn();
  reads[1].resolve('May');

  expect(await second).toBe('May');
});

it('does not wait for ever behind a read that hangs', async () => {
  const answers = [new Promise(() => undefined), Promise.resolve('May')];
  const ask = sharedReads(() => answers.shift());
  void ask('May');

  expect(await ask('May')).toBe('May');
});
