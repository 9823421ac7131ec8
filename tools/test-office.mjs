// Bundles the simulated office, which is slower inside Jest, and runs it with this command's flags.
import cluster from 'node:cluster';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';

import { root } from './workspace.mjs';

// The rig finds the workspace two folders above itself.
const outfile = join(root, 'tmp', 'office', 'office.js');

await build({
  absWorkingDir: root,
  entryPoints: ['e2e/office/main.ts'],
  outfile,
  tsconfig: 'tsconfig.base.json',
  bundle: true,
  packages: 'external',
  platform: 'node',
});

process.env.TEST_SKIP_BUILD = '1';
cluster.setupPrimary({ exec: outfile });
await import(pathToFileURL(outfile).href);
