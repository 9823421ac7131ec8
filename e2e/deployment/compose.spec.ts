import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { probePort } from '../../apps/cli/src/embedded/ports';
import { Office } from '../api/support/office';
import {
  createScratchFolder,
  createTestDatabase,
  removeFolder,
  RunningCommand,
  testServers,
  WORKSPACE,
} from '../rig';
import { exampleEnv, readCompose, readRootFile } from './support/compose';
import { postRental, RENTAL_ENTRY } from './support/one-batch';

const SECRETS = [
  'POSTGRES_PASSWORD',
  'TEMPORAL_POSTGRES_PASSWORD',
  'PREPROCESSOR_SECRET_KEY',
  'PREPROCESSOR_ADMIN_PASSWORD',
];
const dotEnv = {
  ...exampleEnv,
  ...Object.fromEntries(SECRETS.map((name) => [name, `made-up-for-${name}`])),
};

const { services, volumes } = readCompose(dotEnv);
const dockerfile = readRootFile('Dockerfile');
const namesOf = (isWanted) => Object.keys(services).filter((name) => isWanted(services[name]));

describe('docker-compose.yml', () => {
  it('publishes only the portal, and on loopback unless told otherwise', () => {
    expect(namesOf(({ ports }) => ports)).toEqual(['portal']);
    expect(services.portal.ports).toEqual(['127.0.0.1:4300:8080']);
  });

  it.each(SECRETS)('has no default for %s', (name) => {
    expect(exampleEnv[name]).toBe('');
    expect(() => readCompose({ ...dotEnv, [name]: '' })).toThrow(`${name} is required`);
  });

  it('checks the health of all that the product needs, and waits for each job to end', () => {
    expect(namesOf((it) => it.restart && !it.healthcheck)).toEqual(['temporal-ui']);

    for (const { depends_on: needs = {} } of Object.values(services)) {
      for (const [name, { condition }] of Object.entries(needs)) {
        const isJob = !services[name].restart;
        expect(condition).toBe(isJob ? 'service_completed_successfully' : 'service_healthy');
      }
    }
  });

  it('keeps data in named volumes, and gives no service a name that would stop it scaling', () => {
    const writable = Object.values(services)
      .flatMap((service) => service.volumes ?? [])
      .filter((mount) => !mount.endsWith(':ro'));

    expect(writable.map((mount) => mount.split(':')[0]).sort()).toEqual(
      Object.keys(volumes).sort(),
    );
    expect(services.worker.volumes).toEqual([
      `file-drop:${services.worker.environment.PREPROCESSOR_FILE_DROP_ROOT}`,
    ]);
    expect(namesOf((it) => it.container_name)).toEqual([]);
  });

  it('runs the product as a user who is not root', () => {
    expect(dockerfile.match(/^USER .*/gm).at(-1)).toBe('USER node');
  });
});

describe("its services' commands and settings, as plain processes", () => {
  const commands = [];
  let database, folder;

  beforeAll(async () => {
    database = await createTestDatabase({ empty: true });
    folder = await createScratchFolder();
    await symlink(testServers().temporalCli, join(folder, 'temporal'));
  });

  afterAll(async () => {
    await Promise.all(commands.map((command) => command.stop('SIGKILL')));
    await Promise.all([database.drop(), removeFolder(folder)]);
  });

  /** Only addresses and paths are changed: to loopback, the test servers and free ports. */
  async function run(name: string) {
    const { entrypoint, command, environment, healthcheck } = services[name];
    const { temporalAddress } = testServers();
    const ports = { 4300: `${await probePort(0)}`, 9464: `${await probePort(0)}` };

    const env = {
      ...dotEnv,
      ...environment,
      DATABASE_URL: database.url,
      TEMPORAL_ADDRESS: temporalAddress,
      PREPROCESSOR_FILE_DROP_ROOT: folder,
      PORT: ports[environment.PORT],
      PREPROCESSOR_METRICS_PORT: ports[environment.PREPROCESSOR_METRICS_PORT],
      PATH: `${folder}:${process.env.PATH}`,
    };
    const program = entrypoint ?? JSON.parse(/^ENTRYPOINT (.*)/m.exec(dockerfile)[1]);
    const running = new RunningCommand(command, { program, env, cwd: WORKSPACE });
    commands.push(running);

    function checkHealth() {
      const [, file, ...args] = healthcheck.test.map((it) =>
        it.replace(/4300|9464/, (port) => ports[port]),
      );
      return new RunningCommand(args, { program: [file] }).exited;
    }

    return Object.assign(running, { checkHealth });
  }

  it('take a batch to the ledger, pass their health checks and stop in good order', async () => {
    for (const job of ['temporal-namespace', 'migrate']) await (await run(job)).succeeded();

    const parts = [await run('api'), await run('worker'), await run('worker')];
    const [api, worker] = parts;
    await Promise.all(parts.map((part) => part.waitFor(/is ready/)));

    const office = new Office();
    const url = await api.waitFor(/"url":"([^"]+)"/);
    await office.staff({ url, adminPassword: dotEnv.PREPROCESSOR_ADMIN_PASSWORD });

    expect(await postRental(office)).toEqual([RENTAL_ENTRY]);
    expect(await Promise.all([api.checkHealth(), worker.checkHealth()])).toEqual([0, 0]);

    await database.drop();
    expect(await Promise.all([api.checkHealth(), worker.checkHealth()])).toEqual([1, 1]);
    expect(await Promise.all(parts.map((part) => part.stop()))).toEqual([0, 0, 0]);
  });
});
