import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

// Debian keeps the server's programs off PATH, in a folder for each version.
const DEBIAN_FOLDER = '/usr/lib/postgresql';
export const CONDA_PREFIX = resolve('node_modules/.cache/postgres');

/** The folder that has PostgreSQL's `initdb` and `postgres`. Undefined if there is none. */
export function findPostgres() {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((one, other) => other - one) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((version) => join(DEBIAN_FOLDER, version, 'bin')),
    join(CONDA_PREFIX, 'bin'),
  ];
  return folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))));
}
