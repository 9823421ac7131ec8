import { createTestDatabase, RunningCommand, startProduct } from '@preprocessor/test-rig';
import { Client } from '../api/support/client';
import { Office } from '../api/support/office';
import { ask, lostFromAnswer } from './support/answers';
import { restore } from './support/dump';
import type { Expectations } from './support/expectations';
import { finishBatch } from './support/finish-batch';
import { pathOf, readFixture, readJson, RELEASES } from './support/fixtures';
import { bearing, type Keys } from './support/keys';
import { breakingChanges } from './support/openapi-changes';
import { watchPostedRows } from './support/posted-rows';

// The tests of a release run in order, on one database.
describe.each(RELEASES)('an upgrade from %s', (release) => {
  const keys: Keys = readJson(release, 'keys.json');
  const expected: Expectations = jest.requireActual(pathOf(release, 'expected.ts'));
  const office = new Office();
  let database, changedRows;

  const as = (username: string, token?: string) =>
    bearing(office.product.url, keys, username, token);

  async function run(name: string) {
    const command = new RunningCommand([name], { env: { DATABASE_URL: database.url } });
    await command.succeeded();
    return command.output;
  }

  beforeAll(async () => {
    database = await createTestDatabase({ empty: true });
    await restore(database.url, readFixture(release, 'database.tsv'));
    changedRows = await watchPostedRows(database.url);
    await run('migrate');

    // A worker would chase the tasks that have fallen due since the release was recorded.
    office.product = await startProduct({ DATABASE_URL: database.url }, { worker: false });
    for (const role of ['admin', 'keyer', 'reviewer', 'supervisor']) office[role] = as(role);
  });

  afterAll(async () => {
    await office.product?.stop();
    await database?.drop();
  });

  it('leaves all that was posted as it was', async () => {
    expect(await changedRows()).toEqual([]);
    const notes = (await run('verify')).split('\n').filter((line) => line.startsWith('note'));
    expect(
      notes.map((note) => note.replace(/^note +| An earlier release posted it\.$/g, '')),
    ).toEqual(expected.NOTES);
  });

  it('offers all that the OpenAPI document did', async () => {
    const today = await office.admin.get('/openapi.json');
    expect(breakingChanges(readJson(release, 'openapi.json.gz'), today)).toEqual([]);
  });

  it('answers all that the release answered', async () => {
    const lost = [];
    for (const { question, answer } of readJson(release, 'answers.json.gz')) {
      const faults = lostFromAnswer(answer, await ask(as(question.as), question));
      lost.push(...faults.map((fault) => `${question.path} ${fault}`));
    }

    const { CHANGED_ANSWERS } = expected;
    expect(lost.filter((it) => !CHANGED_ANSWERS.some((change) => change.test(it)))).toEqual([]);
    expect(CHANGED_ANSWERS.filter((change) => !lost.some((it) => change.test(it)))).toEqual([]);
  });

  it('takes every password and token', async () => {
    for (const [username, { password, tokens }] of Object.entries(keys.people)) {
      const clients = Object.keys(tokens).map((name) => as(username, name));
      clients.push(await Client.signIn(office.product.url, username, password));

      for (const client of clients)
        expect((await client.get('/auth/session')).user?.username).toBe(username);
    }
  });

  describe('with a worker', () => {
    const open = Object.entries(expected.OPEN_BATCHES);
    let found;

    beforeAll(async () => {
      found = await office.sql('SELECT id, status FROM batch WHERE open');
      await office.product.startWorker();
    });

    it('finds the open batches where they were left', () => {
      expect(Object.fromEntries(found.map(({ id, status }) => [id, status]))).toEqual(
        Object.fromEntries(open.map(([name, { status }]) => [keys.batches[name], status])),
      );
    });

    it.each(open)('finishes %s', async (name, { complete, postsIn, entries }) => {
      const batch = { id: keys.batches[name] };
      await complete?.(office, batch);

      expect(await finishBatch(office, batch)).toMatchObject({
        status: 'finalised',
        postedPeriod: postsIn,
      });
      expect((await office.posted(batch)).sort()).toEqual(entries.toSorted());
    });

    it('says that the upgrade moved a batch, where it did', async () => {
      const moved = await office.sql(
        "SELECT subject_id AS id FROM audit_event WHERE summary LIKE 'Repriced. Pre-Processor was upgraded%'",
      );
      expect(moved.map(({ id }) => id)).toEqual(
        expect.arrayContaining(expected.REPRICED.map((name) => keys.batches[name])),
      );
    });

    it('ends with nothing open, and a ledger that verifies', async () => {
      expect(await office.sql('SELECT number FROM batch WHERE open')).toEqual([]);
      await run('verify');
    });

    it('re-bills all that the release posted to a new customer, leaving the old with nothing', async () => {
      await office.admin.post('/customers', { code: 'HEIR', name: 'Heir' });
      const allocations = [{ from: '2000-01', customer: 'HEIR', percent: '100' }];
      for (const { id, revision } of await office.admin.list('/services?limit=1000')) {
        await office.admin.patch(`/services/${id}`, { revision, allocations });
      }

      const asker = await office.hire('second-supervisor', ['supervisor']);
      const months = await office.sql('SELECT DISTINCT usage_period AS period FROM ledger_entry');
      for (const { period } of months) {
        const candidates = await office.admin.list(`/rebills/candidates?period=${period}`);
        const services = candidates.map(({ serviceId }) => serviceId);
        if (services.length > 0)
          await finishBatch(
            office,
            await asker.post('/rebills', { period, services, reason: 'Sold' }),
          );
      }

      expect(
        await office.sql(`SELECT customer FROM ledger_entry GROUP BY customer
                          HAVING (sum(cost), sum(revenue), sum(tax)) <> (0, 0, 0)`),
      ).toEqual([{ customer: 'HEIR' }]);
      await run('verify');
    });
  });

  it.each(Object.entries(expected.ACCOUNTS))(
    'knows who set the password of %s',
    async (username, { lasting, told }) => {
      const { password, tokens } = keys.people[username];
      const owner = await Client.signIn(office.product.url, username, password);
      expect(await owner.list('/account-notices')).toMatchObject(
        told.map((text) => ({ text: expect.stringMatching(text) })),
      );

      await owner.post('/password', {
        currentPassword: password,
        password: 'chosen after the upgrade',
      });

      const working = [];
      for (const name of Object.keys(tokens))
        if ((await as(username, name).get('/auth/session')).user) working.push(name);
      expect(working).toEqual(lasting);
    },
  );
});
