import { createScratchFolder, removeFolder, RunningCommand } from '../../rig';
import { expect, test as base } from '../../rig/browser-test';
import { Portal } from './portal';

export { expect };

/** Playwright's `test`, where `demo` is a browser on a freshly loaded demo. */
export const test = base.extend<{ demo: Portal }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  baseURL: async ({}, use) => {
    const folder = await createScratchFolder();
    const command = new RunningCommand(['start', '--demo', '--data', folder, '--port', '0']);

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
