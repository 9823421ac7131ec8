import { createScratchFolder, removeFolder } from '@preprocessor/test-rig';
import { createConnection } from 'mysql2/promise';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { eventually } from '../../api/support/eventually';
import { makeCertificate } from '../../deployment/support/certificates';
import { serverOnPath } from './server-on-path';

/** A server of the test's own on loopback, with a private authority's certificate for `localhost`. */
export async function startServer() {
  const { program, isMariaDb } = serverOnPath();
  const folder = await createScratchFolder();
  const authority = makeCertificate(folder, 'authority');
  const { cert, key } = makeCertificate(folder, 'localhost', authority);
  const socketPath = join(folder, 'socket');
  const common = ['--no-defaults', `--datadir=${join(folder, 'data')}`];
  const user = `--user=${userInfo().username}`;

  const [installer, ...how] = isMariaDb
    ? ['mariadb-install-db', '--auth-root-authentication-method=normal', '--skip-test-db']
    : [program, '--initialize-insecure', user];
  execFileSync(installer, [...common, ...how], { stdio: 'pipe' });

  const holder = createServer();
  await once(holder.listen(0, '127.0.0.1'), 'listening');
  const { port } = holder.address();
  await once(holder.close(), 'close');

  const listening = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socketPath}`];
  const tls = [`--ssl-cert=${cert}`, `--ssl-key=${key}`];
  const child = spawn(program, [...common, user, ...listening, ...tls, '--skip-log-bin'], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');

  const root = await eventually(
    () =>
      createConnection({ socketPath, user: 'root', multipleStatements: true }).catch(() => null),
    (connection) => connection !== null,
  );

  async function stop() {
    await root.end();
    child.kill('SIGKILL');
    await exited;
    await removeFolder(folder);
  }

  return { port, root, folder, ca: readFileSync(authority.cert, 'utf8'), stop };
}
