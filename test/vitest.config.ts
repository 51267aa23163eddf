import { defineConfig } from 'vitest/config';

// Loading the modules afresh for each file is a third of the work, so it is done only where tests replace modules or globals.
const REPLACING = ['test/{commands,locating,notes,platform,sharing}/**/*.test.ts', 'test/text/layout/lines.test.ts'];

const common = { setupFiles: ['test/drivers/seed.ts', 'test/drivers/ticking-clock.ts'], testTimeout: 60_000 };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...common, name: 'isolated', include: REPLACING } },
      { test: { ...common, name: 'shared', include: ['test/**/*.test.ts'], exclude: REPLACING, isolate: false } },
    ],
  },
});
