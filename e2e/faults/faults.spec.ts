import { RunningCommand } from '@preprocessor/test-rig';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../api/support/eventually';
import { runSql } from '../api/support/run-sql';
import { startCluster } from './cluster';
import { Driver } from './driver';
import { setUp } from './set-up';
import { startStallingSources } from './stalling-sources';
import { expectedRevenue, planJobs, randomFrom } from './workload';

// These defaults are the short run. `npm run test:faults` sets the long one.
const SEED = Number(process.env.FAULT_SEED ?? 1);
const KILLS = Number(process.env.FAULT_KILLS ?? 7);
const BATCHES = Number(process.env.FAULT_BATCHES ?? 16);

const KILLS_A_STALL = 5;

const random = randomFrom(SEED);
const jobs = planJobs(BATCHES, random);

let cluster;
let sources;
let driver;
let outcomes;

const sql = (text) => runSql(cluster.env.DATABASE_URL, text);

/** Every kind of victim falls once in the first four kills, and after that they fall at random. */
function victimFor(kill) {
  const victims = [
    () => cluster.apis[random(2)].kill(),
    () => cluster.workers[random(2)].kill(),
    cluster.killPostgres,
    cluster.killTemporal,
  ];
  if (kill === Math.max(4, Math.floor(KILLS / 2))) return cluster.wipeTemporal;
  return victims[kill < 4 ? kill : random(4)];
}

beforeAll(async () => {
  cluster = await startCluster();
  sources = await startStallingSources(cluster.env.DATABASE_URL);
  driver = new Driver(cluster, await setUp(cluster, sources));
  const running = [];

  // Each kill falls while its own share of the batches is under way, with the few shares before it.
  for (let kill = 0; kill <= KILLS; kill++) {
    if (kill % KILLS_A_STALL === 0) await driver.stall(`${1950 + kill / KILLS_A_STALL}-01`);

    const earlier = [...running];
    const share = jobs.slice(
      running.length,
      Math.ceil((BATCHES * (kill + 1)) / Math.max(KILLS, 1)),
    );
    running.push(
      ...share.map((job) =>
        driver.run(job).then(
          () => null,
          (error) => `Batch ${job.index}: ${error}`,
        ),
      ),
    );

    await sleep(100 + random(2500));
    if (kill < KILLS) await victimFor(kill)();
    await Promise.all(earlier.slice(0, -3 * share.length));
  }

  outcomes = await Promise.all(running);
  await eventually(() => sql('SELECT').catch(() => null));
}, 3_600_000);

afterAll(() => Promise.all([sources?.stop(), cluster?.stop()]));

describe(`${BATCHES} batches through ${KILLS} kills, with seed ${SEED}`, () => {
  it('leave no batch stuck, and none made twice', async () => {
    const withFate = (...fates) => jobs.filter(({ fate }) => fates.includes(fate)).length;
    const counts = Object.fromEntries(
      (
        await sql(
          "SELECT status, count(*)::int FROM batch WHERE batch_type <> 'stalled' GROUP BY 1",
        )
      ).map(({ status, count }) => [status, count]),
    );

    expect(outcomes.filter(Boolean)).toEqual([]);
    expect({ rejected: 0, cancelled: 0, ...counts }).toEqual({
      finalised: withFate('finalised', 'returned') + 2 * withFate('reversed'),
      rejected: withFate('rejected'),
      cancelled: withFate('cancelled'),
    });
  });

  it('leave each batch whose source stalls still trying, or with a supervisor', async () => {
    const stalled = await sql("SELECT status FROM batch WHERE batch_type = 'stalled'");

    expect(stalled).toHaveLength(Math.floor(KILLS / KILLS_A_STALL) + 1);
    expect(
      stalled.filter(({ status }) => !['awaiting-input', 'needs-attention'].includes(status)),
    ).toEqual([]);
  });

  it('keep the effect of every request that was answered with success', async () => {
    const events = (await sql("SELECT subject_id || ' ' || action AS event FROM audit_event")).map(
      ({ event }) => event,
    );
    const times = (event, list) => list.filter((each) => each === event).length;
    const lost = driver.acknowledged.filter(
      (event) => times(event, events) < times(event, driver.acknowledged),
    );

    expect(driver.acknowledged.length).toBeGreaterThan(BATCHES);
    expect(lost).toEqual([]);
  });

  it('do nothing twice', async () => {
    const repeated = await sql(
      `SELECT subject_id, action FROM audit_event
       WHERE subject_kind = 'batch' AND action NOT IN ('submitted', 'priced', 'repriced', 'sent-back', 'reversal-requested', 'failed', 'retried')
       GROUP BY 1, 2, CASE WHEN action = 'approved' THEN revision END HAVING count(*) > 1`,
    );
    const [{ lines }] = await sql('SELECT count(*)::int AS lines FROM line');

    expect(repeated).toEqual([]);
    expect(lines).toBe(jobs.reduce((count, job) => count + job.lines.length, 0));
  });

  it('give the ledger that was worked out apart from the product', async () => {
    const posted = await sql(
      `SELECT concat_ws(' ', period, service, charge_type) AS key, (sum(revenue) * 100)::int AS cents
       FROM ledger_entry GROUP BY 1 HAVING sum(revenue) <> 0`,
    );
    expect(Object.fromEntries(posted.map(({ key, cents }) => [key, cents]))).toEqual(
      expectedRevenue(jobs),
    );
  });

  it('pass verify', () =>
    expect(
      new RunningCommand(['verify'], { env: cluster.env }).succeeded(),
    ).resolves.toBeUndefined());

  it('get 503 and nothing worse while Postgres is away, and no part dies of another', () => {
    expect([...driver.surprises, ...cluster.deaths()]).toEqual([]);
  });
});
