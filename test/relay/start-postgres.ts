import type { TestProject } from 'vitest/node';
import { startPostgres } from '../drivers/postgres.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** The server's address. Without it, the tests run on SQLite. */
    postgres?: string;
  }
}

export default async function setUp(project: TestProject) {
  const { url, stop } = await startPostgres();
  project.provide('postgres', url);
  return stop;
}
