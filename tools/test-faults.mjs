// Runs the fault test at full length, or as the flags say: --seed N, --kills N, --batches N.
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';

import { runCLI } from 'jest';

import { root } from './workspace.mjs';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: `${randomInt(1_000_000)}` },
    kills: { type: 'string', default: '50' },
    batches: { type: 'string', default: '200' },
  },
});

for (const [name, value] of Object.entries(values)) {
  if (!/^\d{1,9}$/.test(value)) {
    console.error(`--${name} must be a whole number, not "${value}".`);
    process.exit(2);
  }
  process.env[`FAULT_${name.toUpperCase()}`] = value;
}

console.log(`${values.batches} batches, ${values.kills} kills, seed ${values.seed}`);
const { results } = await runCLI({ _: ['e2e/faults'], runInBand: true, verbose: true }, [root]);

const failed = results.numFailedTests || (results.success ? 0 : 1);
console.log(`${results.numPassedTests} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
