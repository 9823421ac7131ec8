// Takes a bare clone to a finished build, doing only what is out of date. It runs before anything
// is installed, so it can import nothing but Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`Pre-Processor needs Node 20.19 or later, and this is ${process.versions.node}.`);
}
if (process.platform === 'win32') fail('On Windows, run Pre-Processor inside WSL 2.');

// Imported only now, so that an old Node gets the message above and not a crash.
const { digestOf, filesUnder, root } = await import('./workspace.mjs');

function run(folder, program, ...args) {
  const { status } = spawnSync(program, args, { cwd: join(root, folder), stdio: 'inherit' });
  if (status !== 0) fail(`"${[program, ...args].join(' ')}" did not finish.`);
}

/** Does the work unless the stamp shows that it was last finished on the same files. */
async function unlessDone({ stamp, inputs, outputs }, work) {
  const file = join(root, stamp);
  const digest = await digestOf(inputs);

  const complete = [stamp, ...outputs].every((output) => existsSync(join(root, output)));
  if (complete && readFileSync(file, 'utf8') === digest) return false;

  rmSync(file, { force: true });
  work();
  writeFileSync(file, digest);

  return true;
}

async function install(folder) {
  const [modules, lock] = [join(folder, 'node_modules'), join(folder, 'package-lock.json')];
  const step = { stamp: join(modules, '.installed'), inputs: [lock], outputs: [] };

  await unlessDone(step, () => {
    console.log('Installing dependencies (about a minute the first time)...');

    // `npm ci` starts from nothing, which is too slow once most packages are in place.
    const whole = existsSync(join(root, modules, '.package-lock.json'));
    const how = whole ? ['install', '--no-save'] : ['ci'];
    const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];

    // An npm that started this one hands down its flags.
    run(folder, 'npm', ...how, '--include=dev', '--no-dry-run', '--no-global', ...quietly);
  });
}

async function build() {
  const sources = await filesUnder('apps', 'libs', 'tools', 'workflows');
  const step = {
    stamp: 'dist/.built',
    inputs: [...sources, 'package-lock.json', 'tsconfig.base.json', '.swcrc'],
    outputs: ['dist/preprocessor.js', 'dist/workflows.js', 'dist/portal/index.html'],
  };

  const built = await unlessDone(step, () => {
    console.log('Building the server and the portal (about a minute the first time)...');
    run('.', 'npx', 'nx', 'run-many', '--target=build', '--output-style=static-failures-only');
  });

  if (!built) console.log('Nothing has changed: reusing the build.');
}

/**
 * npm runs the `prepare` script before it packs this project or installs it into another, and both
 * need a build. It also runs it after every install here, this file's own included, which do not.
 */
function isPacking() {
  const { npm_command: command, npm_config_local_prefix: project = root } = process.env;
  return ['pack', 'publish'].includes(command) || realpathSync(project) !== realpathSync(root);
}

if (process.argv.includes('--if-packing') && !isPacking()) process.exit(0);

await install('.');
if (process.argv.includes('--with-duckdb')) await install('bench/duckdb');
if (!process.argv.includes('--install-only')) await build();
