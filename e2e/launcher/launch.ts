import { join } from 'node:path';

import { createScratchFolder, removeFolder, RunningCommand, testServers } from '../rig';

const PASSWORD = 'a-launcher-test-password';

/** Gives each test of the calling file a private folder, and stops whatever it launches. */
export function useLauncher() {
  const commands = [];

  const launcher = {
    scratch: '',
    data: '',

    run(args, { env = {}, ...options } = {}) {
      const settings = {
        TEMPORAL_CLI_PATH: testServers().temporalCli,
        PREPROCESSOR_ADMIN_PASSWORD: PASSWORD,
        ...env,
      };
      const command = new RunningCommand(args, { ...options, env: settings });
      commands.push(command);

      return command;
    },

    launch(flags = [], options = {}) {
      return launcher.run(['start', '--data', launcher.data, '--port', '0', ...flags], options);
    },

    async start(options = {}) {
      const command = launcher.launch([], options);
      return { command, url: await command.waitFor(/is ready at (\S+)/) };
    },
  };

  beforeEach(async () => {
    launcher.scratch = await createScratchFolder();
    launcher.data = join(launcher.scratch, 'data');
  });

  afterEach(async () => {
    await Promise.all(commands.splice(0).map((command) => command.stop()));
    await removeFolder(launcher.scratch);
  });

  return launcher;
}

/** Signs in as `admin`, to keep and read a little data. */
export async function signIn(url, password = PASSWORD) {
  const headers = { 'content-type': 'application/json', cookie: '' };

  async function call(path, body?) {
    const method = body ? 'POST' : 'GET';
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);

    return response;
  }

  const login = await call('/api/auth/login', { username: 'admin', password });
  headers.cookie = login.headers.getSetCookie()[0].split(';')[0];

  return {
    addSupplier: (code) => call('/api/suppliers', { code, name: `Supplier ${code}` }),

    async suppliers() {
      const { items } = await (await call('/api/suppliers')).json();
      return items.map(({ code }) => code).sort();
    },
  };
}
