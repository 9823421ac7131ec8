// Builds the `preprocessor` command, its worker threads and the workflow bundle into dist/.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

import { transformFile } from '@swc/core';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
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

async function filesUnder(...folders) {
  const lists = await Promise.all(
    folders.map(async (folder) => {
      const names = await readdir(join(root, folder), { recursive: true });
      return names.map((name) => join(root, folder, name));
    }),
  );
  return lists.flat().sort();
}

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
  const entry = join(root, 'workflows/src/index.ts');
  if (!existsSync(entry)) return;

  const sources = (await filesUnder('workflows/src')).filter((file) => file.endsWith('.ts'));
  const hash = createHash('sha256');
  for (const file of [...sources, join(root, 'package-lock.json')]) {
    hash.update(await readFile(file));
  }

  const bundle = join(dist, 'workflows.js');
  const digest = `// Built from ${hash.digest('hex')}\n`;
  if (existsSync(bundle) && (await readFile(bundle, 'utf8')).includes(digest)) return;

  const { bundleWorkflowCode, DefaultLogger } = await import('@temporalio/worker');
  const { code } = await bundleWorkflowCode({
    workflowsPath: entry,
    logger: new DefaultLogger('WARN'),
  });

  // The source map must stay last, and no line may move.
  await replaceFile(bundle, code.replace(/^\/\/# sourceMappingURL=/m, `${digest}$&`));
}

await mkdir(dist, { recursive: true });
await Promise.all([buildCommand(), buildWorkflows()]);
