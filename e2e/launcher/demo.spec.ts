import { signIn, useLauncher } from './launch';

const launcher = useLauncher();

it('loads the demo once, and listens on loopback whatever HOST says', async () => {
  async function suppliersOfDemo() {
    const command = launcher.launch(['--demo'], { env: { HOST: '0.0.0.0' } });
    const url = await command.waitFor(/is ready at (\S+)/);
    expect(new URL(url).hostname).toBe('127.0.0.1');

    const suppliers = await (await signIn(url)).suppliers();
    expect(await command.stop()).toBe(0);

    return suppliers;
  }

  const first = await suppliersOfDemo();

  expect(first).not.toEqual([]);
  expect(await suppliersOfDemo()).toEqual(first);
  await launcher.run(['verify', '--data', launcher.data]).succeeded();
});
