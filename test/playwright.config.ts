import { defineConfig } from '@playwright/test';
import { launchOptions, quickLaunchOptions } from './drivers/browser.ts';

// What changes only with the build or its dependencies, and the sweeps and trials of endurance. `.ci/run` has them too.
const SLOW = /(updates|too-old|licences|installable|offline|zoom|kill|typesetting|bmfont)\.spec|@slow/;

export default defineConfig({
  projects: [
    { name: 'e2e', testDir: 'e2e', grepInvert: SLOW },
    { name: 'slow', testDir: 'e2e', grep: SLOW },
    { name: 'package', testDir: 'package' },
    {
      name: 'screenshots',
      testDir: 'screenshots',
      use: { launchOptions: launchOptions(), device: { isForPictures: true } } as object,
    },
    // Playwright only runs these tests. The browsers are the system's own, and are driven by WebDriver.
    ...['firefox', 'webkit'].map((name) => ({ name, testDir: 'browsers' })),
  ],
  outputDir: '../dist/test-results',
  globalSetup: './drivers/build-drivers.ts',
  fullyParallel: true,
  // One more than the cores, because a test spends a third of its time waiting for a frame.
  workers: 3,
  // Generous, because a software renderer shares two cores. No test waits for these to run out.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: quickLaunchOptions(), locale: 'en-US', actionTimeout: 20_000 },
});
