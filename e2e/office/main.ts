// `npm run test:office`: shares the years between a process for each core.

import cluster from 'node:cluster';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import startServers from '../rig/start-servers';
import { createTemplate } from './premises';
import { simulate } from './simulate';

const MOST_PROCESSES = 8;

/** Shrinking takes as long as many years, and later failures mostly have the same cause. */
const FAILURES_TO_SHRINK = 2;

function readFlags() {
  const { values } = parseArgs({
    options: {
      seed: { type: 'string', default: `${randomInt(1_000_000)}` },
      runs: { type: 'string', default: '200' },
    },
  });

  for (const [name, least] of Object.entries({ seed: 0, runs: 1 })) {
    if (/^\d{1,9}$/.test(values[name]) && Number(values[name]) >= least) continue;
    console.error(`--${name} must be a whole number from ${least}, not "${values[name]}".`);
    process.exit(2);
  }
  return { seed: Number(values.seed), runs: Number(values.runs) };
}

async function runYears() {
  const { seed, runs } = readFlags();
  const tally: Record<string, number> = {};
  let [started, passed, failures] = [0, 0, 0];

  async function employ() {
    const worker = cluster.fork();

    // A worker asks for its first year with an empty message.
    worker.on('message', ({ happened, failure }) => {
      if (failure) console.log(`\nFailure ${++failures}:\n${failure}\n`);
      if (happened && ++passed % 20 === 0) console.log(`${passed} years have passed`);
      for (const kind in happened) tally[kind] = (tally[kind] ?? 0) + happened[kind];

      if (started < runs)
        worker.send({ seed: seed + started++, shrink: failures < FAILURES_TO_SHRINK });
      else worker.disconnect();
    });
    await once(worker, 'exit');
  }

  console.log(`${runs} years, from seed ${seed}`);
  const stopServers = await startServers();
  try {
    const length = Math.min(availableParallelism(), MOST_PROCESSES, runs);
    await Promise.all(Array.from({ length }, employ));
  } finally {
    await stopServers();
  }

  for (const kind of Object.keys(tally).sort())
    console.log(`${String(tally[kind]).padStart(7)}  ${kind}`);

  console.log(`${passed} passed, ${runs - passed} failed`);
  process.exitCode = passed < runs ? 1 : 0;
}

async function work() {
  const template = await createTemplate();

  process.on('message', ({ seed, shrink }) =>
    simulate(template, seed, { shrink }).then(
      (happened) => process.send({ happened }),
      (error) => process.send({ failure: error.message }),
    ),
  );
  process.send({});
}

void (cluster.isPrimary ? runYears() : work());
