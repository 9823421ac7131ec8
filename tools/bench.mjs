// Bundles the benchmark, which shares the test rig, and runs it with this command's flags.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';

import { root } from './workspace.mjs';

// The rig finds the workspace two folders above itself.
const outfile = join(root, 'tmp', 'bench', 'bench.js');

await build({
  absWorkingDir: root,
  entryPoints: ['bench/main.ts'],
  outfile,
  tsconfig: 'tsconfig.base.json',
  bundle: true,
  packages: 'external',
  platform: 'node',
});

process.env.TEST_SKIP_BUILD = '1';
await import(pathToFileURL(outfile).href);
