import { Client } from '../api/support/client';
import { eventually } from '../api/support/eventually';
import { Office } from '../api/support/office';
import { withTemporal } from '../api/support/temporal';
import { copyTestDatabase, RunningCommand, startProduct } from '../rig';
import { keyedRental, RENTAL_ENTRY } from './support/one-batch';

const office = new Office();
let backup;

afterAll(async () => {
  await office.product?.stop();
  await backup?.drop();
});

const workflowOf = ({ id }) =>
  withTemporal(office, ({ workflow }) => workflow.getHandle(`batch-${id}`).describe());

/** Nothing is left for Temporal to hear, or to do. */
async function untilQuiet(batch) {
  await eventually(
    () => office.sql('SELECT id FROM workflow_nudge'),
    (rows) => rows.length === 0,
  );
  await eventually(
    () => workflowOf(batch),
    ({ raw }) => raw.pendingActivities.length === 0 && !raw.pendingWorkflowTask,
  );
}

it('posts each batch once after Postgres is restored to a time that Temporal has passed', async () => {
  await office.open({});
  const closed = await keyedRental(office);
  const waiting = await keyedRental(office);

  // The backup catches both submitted, with Temporal told and no step yet taken.
  await office.product.stopWorker('SIGKILL');
  for (const batch of [closed, waiting]) await office.attempt(office.keyer, 'submit', batch);
  await eventually(
    () => office.sql('SELECT id FROM workflow_nudge'),
    (rows) => rows.length === 0,
  );
  expect(await office.sql('SELECT DISTINCT status FROM batch')).toEqual([{ status: 'pricing' }]);
  backup = await copyTestDatabase(office.product.databaseUrl);

  // One workflow goes on to its end, and the other to wait for a reviewer.
  await office.product.startWorker();
  await office.settled(waiting);
  await office.settled(closed);
  await office.approve(closed);
  await eventually(
    () => workflowOf(closed),
    ({ status }) => status.name === 'COMPLETED',
  );
  await untilQuiet(waiting);

  await office.product.stop();
  const env = { DATABASE_URL: backup.url, TEMPORAL_TASK_QUEUE: office.product.taskQueue };
  office.product = await startProduct(env);
  for (const role of ['keyer', 'reviewer', 'supervisor'])
    office[role] = new Client(office.product.url, office[role].headers);

  for (const batch of [closed, waiting]) {
    expect((await office.settled(batch)).status).toBe('review');
    expect(await office.posted(await office.approve(batch))).toEqual([RENTAL_ENTRY]);
  }
  await new RunningCommand(['verify'], { env }).succeeded();
});
