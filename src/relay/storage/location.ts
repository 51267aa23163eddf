import type { Backend } from './database.ts';
import { postgresBackend } from './postgres.ts';
import { sqliteBackend } from './sqlite.ts';

/** Where a relay keeps its rooms. */
export type Location =
  { readonly kind: 'sqlite'; readonly folder: string } | { readonly kind: 'postgres'; readonly url: string };

export function backendAt(location: Location): Backend {
  return location.kind === 'sqlite' ? sqliteBackend(location.folder) : postgresBackend(location.url);
}
