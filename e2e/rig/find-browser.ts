import { existsSync } from 'node:fs';

import { chromium, type LaunchOptions } from '@playwright/test';

import { findOnPath, runProgram } from '../../apps/cli/src/embedded/run-program';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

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
      process.env.CHROME_PATH ??
      findOnPath(...BROWSER_NAMES) ??
      (await fromNpm()) ??
      (await fromPlaywright()),
    args: ['--disable-background-networking', '--disable-component-update'],
  };
}
