// The edit-and-reload loop: the demo's server, built and started again when its source changes,
// behind Angular's development server. Flags, such as --port, go to the latter.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

import { digestOf, filesUnder, root } from './workspace.mjs';

const SERVER_SOURCES = ['apps/api', 'apps/cli', 'apps/worker', 'libs', 'workflows/src'];
const START = ['dist/preprocessor.js', 'start', '--demo', '--data', '.preprocessor/dev'];
const POLL_MS = 500;

function run(...args) {
  const child = spawn(process.execPath, args, {
    cwd: root,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const exited = once(child, 'exit').then(([code]) => code);

  function stop() {
    child.kill();
    return exited;
  }

  return { exited, stop };
}

/** Reading the files, unlike watching them, misses no editor's way of saving. */
async function digestOfServer() {
  const files = await filesUnder(...SERVER_SOURCES);
  return digestOf(files.filter((file) => /(?<!\.spec)\.(ts|json)$/.test(file)));
}

let stopping = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => (stopping = true));

const portal = run('node_modules/.bin/nx', 'serve', 'web', ...process.argv.slice(2));
portal.exited.then((code) => {
  if (!stopping) process.exitCode = code ?? 1;
  stopping = true;
});

let server;
let built;

while (!stopping) {
  // A file can go between being listed and being read. The next look will see it.
  const digest = await digestOfServer().catch(() => built);

  if (digest !== built) {
    built = digest;
    console.log('Building the server...');

    // After a build that fails, the last good one keeps running.
    if ((await run('tools/build-server.mjs').exited) === 0 && !stopping) {
      await server?.stop();
      server = run('--enable-source-maps', ...START);
    }
  }
  await sleep(POLL_MS);
}

await Promise.all([portal.stop(), server?.stop()]);
