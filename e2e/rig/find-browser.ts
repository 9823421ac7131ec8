import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

import { chromium, type LaunchOptions } from '@playwright/test';

import { runProgram } from '../../apps/cli/src/embedded/run-program';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function onPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);

  return BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
}

async function fromNpm(): Promise<string | undefined> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;

  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

async function fromPlaywright(): Promise<string> {
  if (!existsSync(chromium.executablePath())) {
    await runProgram('npx', ['playwright', 'install', '--no-shell', 'chromium']);
  }

  return chromium.executablePath();
}

/** Options for Playwright's `chromium.launch`, with a browser that this machine has or can get. */
export async function findBrowser(): Promise<LaunchOptions> {
  return {
    executablePath:
      process.env.CHROME_PATH ?? onPath() ?? (await fromNpm()) ?? (await fromPlaywright()),
    args: ['--disable-background-networking', '--disable-component-update'],
  };
}
