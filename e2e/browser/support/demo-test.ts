import { createScratchFolder, removeFolder, RunningCommand } from '../../rig';
import { expect, test as base } from '../../rig/browser-test';
import { Portal } from './portal';

export { expect };

/** Playwright's `test`, where `demo` is a browser on a freshly loaded demo. */
export const test = base.extend<{ demo: Portal }>({
  baseURL: async ({ productSettings: env }, use) => {
    const folder = await createScratchFolder();
    const command = new RunningCommand(['start', '--demo', '--data', folder, '--port', '0'], {
      env,
    });

    try {
      await use(await command.waitFor(/is ready at (\S+)/));
    } finally {
      await command.stop();
      await removeFolder(folder);
    }
  },

  demo: async ({ page }, use) => {
    const portal = new Portal(page);
    await use(portal);
    expect(portal.faults).toEqual([]);
  },
});
