import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

import { signIn, useLauncher } from './launch';
import { crash, descendantsOf, stillRunning, untilEnded } from './processes';

const launcher = useLauncher();

const isLifeline = ({ args }) => args.startsWith('/bin/sh');

async function startWithSupplier() {
  const { command, url } = await launcher.start();
  await (await signIn(url)).addSupplier('KEPT');

  return { command, url, children: descendantsOf(command.pid) };
}

async function suppliersAfterRestart() {
  const { url } = await launcher.start();
  return (await signIn(url)).suppliers();
}

it('takes its servers with it when killed, and starts again with all data', async () => {
  const { command, children } = await startWithSupplier();

  await command.stop('SIGKILL');
  await untilEnded(children);

  expect(await suppliersAfterRestart()).toEqual(['KEPT']);
});

it('starts again with all data after every process is killed', async () => {
  const { command, children } = await startWithSupplier();

  crash([...children.filter(isLifeline), command, ...children]);
  await untilEnded(children);

  // After a reboot, the launcher's old id may belong to any other process: here, this one.
  const claim = JSON.stringify({ pid: process.pid, started: 'before the reboot' });
  await writeFile(join(launcher.data, 'run', `launcher-${process.pid}.json`), claim);

  expect(await suppliersAfterRestart()).toEqual(['KEPT']);
});

it('replaces servers that outlived a killed launcher', async () => {
  const { command, children } = await startWithSupplier();

  crash([...children.filter(isLifeline), command]);
  await command.exited;
  expect(stillRunning(children)).not.toEqual([]);

  expect(await suppliersAfterRestart()).toEqual(['KEPT']);
  expect(stillRunning(children)).toEqual([]);
});

it('starts a server again when it dies, and goes on working', async () => {
  const { command, url, children } = await startWithSupplier();

  crash(children.filter(({ args }) => /postgres -D|server start-dev/.test(args)));
  await command.waitFor(/Postgres is running again/);
  await command.waitFor(/Temporal is running again/);

  expect(await (await signIn(url)).suppliers()).toEqual(['KEPT']);

  const replacements = descendantsOf(command.pid);
  expect(await command.stop()).toBe(0);
  expect(stillRunning(replacements)).toEqual([]);
});
