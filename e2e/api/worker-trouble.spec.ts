import { startProduct } from '@preprocessor/test-rig';
import pg from 'pg';
import { newCarrier } from './support/carrier';
import { Client } from './support/client';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { withTemporal } from './support/temporal';

const office = useOffice({ PREPROCESSOR_STALL_SECONDS: '1', PREPROCESSOR_METRICS_PORT: '0' });

const inReview = async () =>
  office.submit(await (await newCarrier(office)).upload(['A,,RENTAL,1,month,10']));

/** Keeps every batch from being posted until the answer is called. */
async function holdTheLedger() {
  const client = new pg.Client(office.product.databaseUrl);
  await client.connect();
  await client.query("SELECT pg_advisory_lock(hashtextextended('ledger', 0))");
  return () => client.end();
}

const waitingForALock = () =>
  office.sql(
    "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'",
  );

it('health notices a step that makes no progress, and when it goes on', async () => {
  const [, port] = /\[worker\].*"port":(\d+)/.exec(office.product.logs());
  const workerHealth = async () => (await fetch(`http://127.0.0.1:${port}/health`)).json();
  const batch = await inReview();

  const release = await holdTheLedger();
  await office.attempt(office.reviewer, 'approve', batch);

  expect(await eventually(workerHealth, ({ status }) => status !== 'ok')).toEqual({
    status: 'failing',
    detail: `No progress for 1 seconds in finalise of batch-${batch.id}.`,
  });
  expect(await office.admin.get('/health')).toMatchObject({ stalledBatches: 1 });

  await release();
  expect((await office.settled(batch)).status).toBe('finalised');
  await eventually(workerHealth, ({ status }) => status === 'ok');
  expect(await office.admin.get('/health')).toMatchObject({ stalledBatches: 0 });
});

it('a step that keeps taking its worker with it ends in needs-attention, and can be retried', async () => {
  const batch = await inReview();
  const release = await holdTheLedger();
  await office.attempt(office.reviewer, 'approve', batch);

  for (let deaths = 0; deaths < 3; deaths++) {
    await eventually(waitingForALock, (rows) => rows.length > 0);
    await office.product.stopWorker('SIGKILL');
    await eventually(waitingForALock, (rows) => rows.length === 0);
    await office.product.startWorker();
  }

  expect(await office.settled(batch)).toMatchObject({
    status: 'needs-attention',
    failure: expect.stringContaining('The worker stopped 3 times during the step finalise.'),
  });
  expect(office.product.logs()).toMatch(
    new RegExp(`batch-${batch.id}","step":"finalise".*keeps stopping`),
  );

  await release();
  await office.supervisor.post(`/batches/${batch.id}/retry`, { reason: 'More memory' });
  expect((await office.settled(batch)).status).toBe('finalised');
});

it('open batches and schedules follow a change of task queue', async () => {
  const old = office.product;
  const batch = await inReview();
  const { code } = await newAutomaticType(office, [], {
    input: 'automatic-stored',
    schedule: { day: 1, time: '06:00' },
  });
  const hasSchedule = ({ taskQueue }) =>
    withTemporal(office, ({ schedule }) =>
      schedule
        .getHandle(`${taskQueue}/${code}`)
        .describe()
        .then(
          () => true,
          () => false,
        ),
    );

  await eventually(() => hasSchedule(old));
  await Promise.all([old.stopApi(), old.stopWorker()]);
  const moved = await startProduct({ DATABASE_URL: old.databaseUrl });

  try {
    const reviewer = new Client(moved.url, office.reviewer.headers);
    await office.attempt(reviewer, 'approve', batch);

    await eventually(
      () => reviewer.get(`/batches/${batch.id}`),
      ({ status }) => status === 'finalised',
    );
    await eventually(async () => (await hasSchedule(moved)) && !(await hasSchedule(old)));
    expect(moved.logs()).toContain('Moving a batch to the present task queue');
  } finally {
    await moved.stop();
  }
});
