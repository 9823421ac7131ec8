// Builds the `preprocessor` command, its threads and the workflow bundle into dist/.
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

import { transformFile } from '@swc/core';
import { build } from 'esbuild';

import { digestOf, filesUnder, root } from './workspace.mjs';

const dist = join(root, 'dist');

/** Nest needs decorator metadata, which esbuild cannot emit. */
const compileWithSwc = {
  name: 'swc',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const options = { configFile: join(root, '.swcrc'), swcrc: false, sourceMaps: 'inline' };
      const { code } = await transformFile(path, options);
      return { contents: code, loader: 'js' };
    });
  },
};

/** Whoever runs the command during a build gets the old file or the new one, never half of one. */
async function replaceFile(path, contents) {
  const draft = `${path}.${process.pid}.tmp`;
  await writeFile(draft, contents, { mode: basename(path) === 'preprocessor.js' ? 0o755 : 0o644 });
  await rename(draft, path);
}

async function buildCommand() {
  const threads = (await filesUnder('apps', 'libs')).filter((file) => file.endsWith('.thread.ts'));

  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [
      { in: 'apps/cli/src/main.ts', out: 'preprocessor' },
      ...threads.map((file) => ({ in: file, out: basename(file, '.ts') })),
    ],
    outdir: dist,
    tsconfig: 'tsconfig.base.json',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    keepNames: true,
    define: {
      'process.env.PREPROCESSOR_SOURCE_DIGEST': JSON.stringify(
        await digestOf(await filesUnder('libs')),
      ),
    },
    sourcemap: true,
    sourcesContent: false,
    write: false,
    logLevel: 'warning',
    plugins: [compileWithSwc],
  });

  await Promise.all(outputFiles.map((file) => replaceFile(file.path, file.contents)));
}

/** Temporal's bundler takes seconds, so the bundle ends with a digest of what it was made from. */
async function buildWorkflows() {
  const inputs = [...(await filesUnder('workflows/src')), 'package-lock.json'];
  const digest = `// Built from ${await digestOf(inputs)}\n`;

  const bundle = join(dist, 'workflows.js');
  if (existsSync(bundle) && (await readFile(bundle, 'utf8')).includes(digest)) return;

  const { bundleWorkflowCode, DefaultLogger } = await import('@temporalio/worker');
  const { code } = await bundleWorkflowCode({
    workflowsPath: join(root, 'workflows/src/index.ts'),
    logger: new DefaultLogger('WARN'),
  });

  // The source map must stay last, and no line may move.
  await replaceFile(bundle, code.replace(/^\/\/# sourceMappingURL=/m, `${digest}$&`));
}

await mkdir(dist, { recursive: true });

// This build may be of other sources than those that `prepare.mjs` last saw.
await rm(join(dist, '.built'), { force: true });

await Promise.all([buildCommand(), buildWorkflows()]);
