import { rm } from 'node:fs/promises';
import { join } from 'node:path';

import { signIn, useLauncher } from './launch';

const launcher = useLauncher();

it('loads the demo once, through a Ctrl-C and a lost key, and listens on loopback whatever HOST says', async () => {
  async function suppliersOfDemo() {
    const command = launcher.launch(['--demo'], { env: { HOST: '0.0.0.0' } });
    const url = await command.waitFor(/is ready at (\S+)/);
    expect(new URL(url).hostname).toBe('127.0.0.1');

    const suppliers = await (await signIn(url)).suppliers();
    expect(await command.stop()).toBe(0);

    return { suppliers, output: command.output };
  }

  // The months still to load must then be pulled from a Postgres that is on another port.
  const cutOff = launcher.launch(['--demo']);
  await cutOff.waitFor(/(Loading the demo: \w+ \d{4}\.\.\.\n[^]*){2}/);
  expect(await cutOff.stop('SIGINT')).toBe(0);

  const first = await suppliersOfDemo();
  expect(first.suppliers).not.toEqual([]);
  expect(first.output).toContain('Loading the demo');
  expect(first.output).not.toContain('secret key');

  const keyFile = join(launcher.data, 'secret-key');
  await rm(keyFile);

  const second = await suppliersOfDemo();
  expect(second.suppliers).toEqual(first.suppliers);
  expect(second.output).not.toContain('Loading the demo');
  expect(second.output).toContain(
    `cannot be decrypted: Radio airtime (RADIO-AIRTIME). Put the old key back in ${keyFile}`,
  );
  await launcher.run(['verify', '--data', launcher.data]).succeeded();
});
