// `npm run test:relay`. `npm test` has run this folder's *.test.ts on SQLite. This runs them on PostgreSQL, and then on
// both databases the *.slow.ts, which need the built command and start processes.
import { defineConfig } from 'vitest/config';

const common = { setupFiles: ['test/drivers/seed.ts'], testTimeout: 60_000, isolate: false };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...common, name: 'sqlite', include: ['test/relay/{,sqlite/}*.slow.ts'] } },
      {
        test: {
          ...common,
          name: 'postgres',
          include: ['test/relay/*.test.ts', 'test/relay/{,postgres/}*.slow.ts'],
          globalSetup: 'test/relay/start-postgres.ts',
        },
      },
    ],
  },
});
