import { once } from 'node:events';
import { chmod, copyFile, readFile, stat } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';

import { Connection } from '@temporalio/client';

import { chooseAccount } from '../../apps/cli/src/embedded/postgres/account';
import { findPostgresPrograms } from '../../apps/cli/src/embedded/postgres/programs';
import { runProgram } from '../../apps/cli/src/embedded/run-program';
import { testServers } from '../rig';
import { BUILT_COMMAND } from '../rig/running-command';
import { signIn, useLauncher } from './launch';
import { descendantsOf, runningOn, stillRunning } from './processes';

const launcher = useLauncher();

it('makes its secrets once, and leaves no child after Ctrl-C', async () => {
  const options = { env: { PREPROCESSOR_ADMIN_PASSWORD: '' }, detached: true };
  const keyFile = join(launcher.data, 'secret-key');

  const first = await launcher.start(options);
  const password = await first.command.waitFor(/shown only now: (\S+)/);
  const key = await readFile(keyFile, 'utf8');
  expect((await stat(keyFile)).mode & 0o777).toBe(0o600);
  expect((await fetch(`${first.url}/api/health`)).status).toBe(200);
  await (await signIn(first.url, password)).addSupplier('KEPT');

  const children = descendantsOf(first.command.pid);
  expect(children.map(({ args }) => args)).toEqual(
    expect.arrayContaining([
      expect.stringContaining('postgres -D'),
      expect.stringContaining('server start-dev'),
    ]),
  );

  // A terminal signals the whole process group, and npm then passes the signal on once more.
  process.kill(-first.command.pid, 'SIGINT');
  expect(await first.command.stop('SIGINT')).toBe(0);
  expect(stillRunning(children)).toEqual([]);

  const second = await launcher.start(options);
  expect(second.command.output).not.toContain('password');
  expect(await readFile(keyFile, 'utf8')).toBe(key);
  expect(await (await signIn(second.url, password)).suppliers()).toEqual(['KEPT']);
});

it('leaves no child after Ctrl-C in the middle of a first start', async () => {
  const command = launcher.launch();
  await command.waitFor(/Creating the database/);

  expect(await command.stop('SIGINT')).toBe(0);
  expect(runningOn(launcher.data)).toEqual([]);
});

it('refuses a second start on a folder, but lets verify in, running or not', async () => {
  const { command, url } = await launcher.start();

  const second = launcher.launch();
  expect(await second.exited).toBe(1);
  expect(second.output).toContain(`already running on ${launcher.data} (process ${command.pid})`);

  await launcher.run(['verify', '--data', launcher.data]).succeeded();
  expect(await (await signIn(url)).suppliers()).toEqual([]);

  await command.stop();
  await launcher.run(['verify', '--data', launcher.data]).succeeded();
  expect(runningOn(launcher.data)).toEqual([]);

  const demo = launcher.launch(['--demo']);
  expect(await demo.exited).toBe(1);
  expect(demo.output).toMatch(/not .*demo/);
  expect(runningOn(launcher.data)).toEqual([]);
});

it('names a port that is taken', async () => {
  const squatter = createServer().listen(0, '127.0.0.1');
  await once(squatter, 'listening');
  const { port } = squatter.address();

  const command = launcher.launch(['--port', `${port}`]);
  const code = await command.exited;
  squatter.close();

  expect(code).toBe(1);
  expect(command.output).toContain(`Port ${port} is taken on 127.0.0.1`);
});

it('runs as an ordinary user, who is told of a folder that was taken over, and gets it back from root', async () => {
  // Root's home may hold both programs, and no other user can enter it.
  const [node, temporal] = ['node', 'temporal'].map((name) => join(launcher.scratch, name));
  await copyFile(process.execPath, node);
  await copyFile(testServers().temporalCli, temporal);

  const runAs = await chooseAccount(await findPostgresPrograms(), launcher.scratch);
  const { file, args, options } = runAs(node, ['--print', 'process.getuid()']);
  const user = { ...options, env: { TEMPORAL_CLI_PATH: temporal } };

  const identity = launcher.run([], { ...user, program: [file, ...args] });
  expect(await identity.waitFor(/\d+/)).not.toBe('0');

  const program = [file, ...runAs(node, [BUILT_COMMAND]).args];
  const { command, url } = await launcher.start({ ...user, program });
  await (await signIn(url)).addSupplier('ORDINARY');

  expect(await command.stop()).toBe(0);
  expect(runningOn(launcher.data)).toEqual([]);

  const verify = ['verify', '--data', launcher.data];
  const database = join(launcher.data, 'postgres');
  const isRoot = process.getuid() === 0;

  // Nothing is unreadable to an account that `setpriv` has let past permissions.
  if (file !== 'setpriv') {
    // Only root can give a folder away. Anyone else can shut themselves out of it.
    await (isRoot ? runProgram('chown', ['-R', '4322', database]) : chmod(database, 0));
    const refused = [
      launcher.run(verify, { ...user, program }),
      launcher.launch([], { ...user, program }),
    ];
    const codes = await Promise.all(refused.map(({ exited }) => exited));
    await chmod(database, 0o700);

    expect(codes).toEqual([1, 1]);
    for (const { output } of refused) {
      expect(output).toContain(`This user is not allowed to read ${database}.`);
      expect(output).toContain(`sudo chown -R "$(id -un)" "${launcher.data}"`);
    }
  }

  const owner = `${process.getuid() || 4321}`;
  await runProgram('chown', ['-R', owner, launcher.scratch]);
  if (isRoot) await runProgram('chown', ['-R', '0', database, join(launcher.data, 'logs')]);
  await launcher.run(verify).succeeded();

  expect((await runProgram('find', [launcher.data, '!', '-user', owner])).stdout).toBe('');
});

it("keeps finished workflows' histories for 90 days", async () => {
  const connection = await Connection.connect({ address: testServers().temporalAddress });
  const { config } = await connection.workflowService.describeNamespace({ namespace: 'default' });
  await connection.close();

  expect(String(config.workflowExecutionRetentionTtl.seconds)).toBe('7776000');
});
