// Redraws docs/images from the demo: npm run build && npx playwright test -c tools/screenshots.config.mjs
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: 'screenshots.spec.ts',
  tsconfig: '../tsconfig.base.json',
  outputDir: '../test-results/screenshots',
  reporter: 'list',
  timeout: 600_000,
  expect: { timeout: 30_000 },
  use: { viewport: { width: 1280, height: 720 }, deviceScaleFactor: 2, locale: 'en-AU' },
});
