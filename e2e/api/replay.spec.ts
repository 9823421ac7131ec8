import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newCarrier } from './support/carrier';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { withTemporal } from './support/temporal';

const WORKSPACE = join(__dirname, '..', '..');
const FOLDER = join(WORKSPACE, 'workflows', 'histories');

/** Set it to a release's name to add that release's histories to the folder. */
const { RECORD_HISTORIES } = process.env;

const office = useOffice();

beforeAll(() => Runtime.install({ logger: new DefaultLogger('ERROR', () => undefined) }));
afterAll(() => Runtime.instance().shutdown());

const replay = (history: string) =>
  Worker.runReplayHistory(
    { workflowBundle: { codePath: join(WORKSPACE, 'dist', 'workflows.js') } },
    JSON.parse(history),
  );

const recorded = readdirSync(FOLDER).map((name) => [
  name,
  readFileSync(join(FOLDER, name), 'utf8'),
]);

describe('a recorded history', () => {
  it.each(recorded)('still replays: %s', async (_, history) => {
    await expect(replay(history)).resolves.toBeUndefined();
  });

  it('does not replay if the steps differ from the code', async () => {
    const [, history] = recorded.find(([, text]) => text.includes('"priceForReview"'));
    await expect(replay(history.replace('"priceForReview"', '"finalise"'))).rejects.toThrow(
      /nondeterminism/i,
    );
  });
});

const RENTAL = ['A,,RENTAL,1,month,10'];
const historyOf =
  ({ id }) =>
  (client) =>
    client.workflow.getHandle(`batch-${id}`).fetchHistory();

async function atRest(batch, isResting) {
  await eventually(() => office.keyer.get(`/batches/${batch.id}/workflow`), isResting);
  return historyOf(batch);
}
const ended = (batch) => atRest(batch, ({ state }) => state === 'completed');
const waiting = (batch) => atRest(batch, ({ timers, step }) => timers.length > 0 && !step);

const SCENARIOS = {
  async 'returned-then-finalised'() {
    const batch = await office.submit(await (await newCarrier(office)).upload(RENTAL));
    await office.decide(office.reviewer, 'return', batch, { comment: 'Look again' });
    return ended(await office.finalise(batch));
  },

  async 'escalated-then-rejected'() {
    await office.admin.change('/organisation', { businessDays: [1, 2, 3, 4, 5, 6, 7] });
    const batch = await office.submit(
      await (await newCarrier(office, { batchType: { reviewDays: 0.00002 } })).upload(RENTAL),
    );
    await eventually(
      () => office.read(batch),
      ({ task }) => task.escalated,
    );
    return ended(await office.decide(office.reviewer, 'reject', batch, { comment: 'Not ours' }));
  },

  async 'failed-retried-cancelled'() {
    const batch = await (await newAutomaticType(office, [], { input: 'automatic-database' })).run();
    await office.settled(
      await office.supervisor.post(`/batches/${batch.id}/retry`, { reason: 'Once more' }),
    );
    return ended(
      await office.supervisor.post(`/batches/${batch.id}/cancel`, { reason: 'No source' }),
    );
  },

  async 'waiting-for-a-file'() {
    const source = { kind: 'folder', pattern: 'never.csv' };
    return waiting(
      await (await newAutomaticType(office, [], { input: 'automatic-file', source })).run(),
    );
  },

  async 'waiting-for-a-keyer'() {
    return waiting(await (await newCarrier(office)).upload(RENTAL));
  },
};

/** Leaves out what names the machine that made it. */
const portable = (history) =>
  JSON.stringify(JSON.parse(historyToJSON(history)), (key, value) =>
    ['identity', 'stackTrace', 'stickyTaskQueue'].includes(key)
      ? undefined
      : key === 'taskQueue'
        ? { name: 'preprocessor' }
        : value,
  );

describe('a fresh history', () => {
  it.each(Object.entries(SCENARIOS))('replays: %s', async (name, scenario) => {
    const history = portable(await withTemporal(office, await scenario()));
    await expect(replay(history)).resolves.toBeUndefined();

    if (RECORD_HISTORIES)
      writeFileSync(join(FOLDER, `${RECORD_HISTORIES}-${name}.history.json`), history);
  });
});
