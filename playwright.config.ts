import { defineConfig } from '@playwright/test';

// Playwright empties its output folder as it starts, so each run has its own. Workers inherit this.
process.env.TEST_RUN ??= `${process.pid}`;

/** A file to the ledger, and a month of all six inputs to its close. */
const MAIN_PATHS = ['file-to-ledger.spec.ts', 'month-end.spec.ts'];

export default defineConfig({
  testDir: 'e2e/browser',
  tsconfig: 'tsconfig.base.json',
  outputDir: `test-results/${process.env.TEST_RUN}`,
  globalSetup: './e2e/rig/browser-set-up.ts',
  forbidOnly: process.env.CI !== undefined,
  reporter: 'list',
  // A test spends much of its time waiting, so even two cores are best kept busy by two.
  workers: 2,
  fullyParallel: true,
  projects: [
    { name: 'browser', testMatch: MAIN_PATHS },
    { name: 'slow', testIgnore: MAIN_PATHS },
  ],
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    locale: 'en-AU',
    timezoneId: 'Australia/Melbourne',
    // Playwright waits out every animation before it clicks, and each frame costs CPU.
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
});
