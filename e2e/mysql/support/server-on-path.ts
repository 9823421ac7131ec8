import { spawnSync } from 'node:child_process';

export function serverOnPath() {
  for (const program of ['mariadbd', 'mysqld']) {
    const { status, stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
    if (status === 0) return { program, isMariaDb: stdout.includes('MariaDB') };
  }
  return undefined;
}
