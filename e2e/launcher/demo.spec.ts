import { rm } from 'node:fs/promises';
import { join } from 'node:path';

import { Client } from 'pg';

import { runningPostgresUrl } from '../../apps/cli/src/embedded/postgres/start-postgres';
import { eventually } from '../api/support/eventually';
import { signIn, useLauncher } from './launch';

const launcher = useLauncher();

/** A lock holds the set-up at its first batch type, so the cut falls there on any machine. */
async function cutOffDuringSetUp() {
  const command = launcher.launch(['--demo']);
  await command.waitFor(/Starting the worker/);

  const database = new Client(await runningPostgresUrl(launcher.data));
  await database.connect();
  await database.query('BEGIN; LOCK batch_type IN SHARE MODE');
  await eventually(async () => (await database.query('SELECT FROM service')).rowCount);

  const stopped = command.stop('SIGINT');
  await database.end();

  expect(await stopped).toBe(0);
  expect(command.output.match(/Loading the demo.*/g)).toEqual(['Loading the demo: set-up...']);
}

it('loads the demo once, through a Ctrl-C in its set-up, another in its months and a lost key, and listens on loopback whatever HOST says', async () => {
  async function suppliersOfDemo() {
    const command = launcher.launch(['--demo'], { env: { HOST: '0.0.0.0' } });
    const url = await command.waitFor(/is ready at (\S+)/);
    expect(new URL(url).hostname).toBe('127.0.0.1');

    const suppliers = await (await signIn(url)).suppliers();
    expect(await command.stop()).toBe(0);

    return { suppliers, output: command.output };
  }

  await cutOffDuringSetUp();

  // The months still to load must then be pulled from a Postgres that is on another port.
  const cutOff = launcher.launch(['--demo']);
  await cutOff.waitFor(/(Loading the demo: \w+ \d{4}\.\.\.\n[^]*){2}/);
  expect(await cutOff.stop('SIGINT')).toBe(0);

  const first = await suppliersOfDemo();
  expect(first.suppliers).not.toEqual([]);
  expect(first.output).toContain('Loading the demo');
  expect(first.output).not.toContain('secret key');

  const keyFile = join(launcher.data, 'secret-key');
  await rm(keyFile);

  const second = await suppliersOfDemo();
  expect(second.suppliers).toEqual(first.suppliers);
  expect(second.output).not.toContain('Loading the demo');
  expect(second.output).toContain(
    `cannot be decrypted: Radio airtime (RADIO-AIRTIME). Put the old key back in ${keyFile}`,
  );
  await launcher.run(['verify', '--data', launcher.data]).succeeded();
});
