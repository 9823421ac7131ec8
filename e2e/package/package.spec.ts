import { existsSync } from 'node:fs';
import { readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Office } from '../api/support/office';
import { Client } from '../api/support/client';
import { createScratchFolder, removeFolder, RunningCommand, WORKSPACE } from '../rig';

const BUILD_TOOLS = ['nx', 'typescript', 'esbuild', '@angular/core'];

// A user's shell has none of what `npm run` sets, and none of this workspace's programs.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(command|package_|lifecycle_|config_local_prefix)/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
};

let folder, demo;

beforeEach(async () => {
  folder = await createScratchFolder();
  await writeFile(join(folder, 'package.json'), '{}');
});

afterEach(async () => {
  // As Ctrl-C does, to the whole group: npx passes no signal through its shell.
  if (demo) process.kill(-demo.pid, 'SIGINT');
  await demo?.exited;
  demo = undefined;
  await removeFolder(folder);
});

const npm = (args, cwd = folder) =>
  new RunningCommand(args, { program: ['npm'], cwd, env }).succeeded();

async function fromTarball() {
  await npm(['pack', '--pack-destination', folder], WORKSPACE);
  const tarball = (await readdir(folder)).find((name) => name.endsWith('.tgz'));

  await npm(['install', '--no-audit', '--ignore-scripts', `./${tarball}`]);
}

const fromGit = () => npm(['install', '--no-audit', `git+${pathToFileURL(WORKSPACE)}`]);

it.each([
  ['its tarball, with no install script run', fromTarball],
  ['the last commit, by git', fromGit],
])('installed from %s, serves the portal and takes a batch to the ledger', async (_, install) => {
  await install();
  expect(BUILD_TOOLS.filter((it) => existsSync(join(folder, 'node_modules', it)))).toEqual([]);

  const args = ['preprocessor', 'start', '--demo', '--port', '0'];
  demo = new RunningCommand(args, {
    program: ['npx', '--no', '--'],
    cwd: folder,
    env,
    detached: true,
  });
  const url = await demo.waitFor(/is ready at (\S+)/);

  const textOf = async (path) => (await fetch(`${url}/${path}`)).text();
  const [script] = /main-\w+\.js/.exec(await textOf(''));
  expect((await fetch(`${url}/${script}`)).headers.get('Content-Type')).toMatch(/javascript/);
  expect(await textOf('3rdpartylicenses.txt')).toContain('@angular/core');
  expect(await textOf('licences/inter/LICENSE')).toMatch(/SIL Open Font License/i);

  const office = new Office();
  for (const role of ['keyer', 'reviewer', 'supervisor']) {
    const { headers } = await new Client(url).send('POST', '/auth/demo', { role });
    office[role] = new Client(url, { Cookie: headers.get('Set-Cookie').split(';')[0] });
  }

  let batch = await office.read((await office.keyer.list('/batches?status=review'))[0]);
  while (batch.task) batch = await office.approve(batch, office[batch.task.roles[0]]);

  expect(batch.status).toBe('finalised');
  expect(await office.posted(batch)).not.toEqual([]);
});
