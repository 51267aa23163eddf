import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { findPostgres } from '../../.ci/find-postgres.mjs';

/** PostgreSQL refuses to run as root, so then it runs as nobody. */
export const POSTGRES_USER = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export async function queryPostgres(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** The address of a new, empty schema on that server. Its connections have the schema's name as their own. */
export async function newSchema(url: string, settings: Record<string, string> = {}) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await queryPostgres(url, `create schema ${name}`);
  const options = Object.entries({ search_path: name, ...settings }).map(([key, value]) => `-c ${key}=${value}`);
  return `${url}?application_name=${name}&options=${encodeURIComponent(options.join(' '))}`;
}

/** A real PostgreSQL on loopback, in a new folder. `node .ci/install-postgres.mjs` installs one. */
export async function startPostgres() {
  const programs = findPostgres();
  if (!programs) throw new Error('There is no PostgreSQL. Run: node .ci/install-postgres.mjs');
  const folder = mkdtempSync(join(tmpdir(), 'herenote-postgres-'));
  const password = randomUUID();
  writeFileSync(join(folder, 'password'), password, { mode: 0o644 });
  if (POSTGRES_USER) chownSync(folder, POSTGRES_USER.uid, POSTGRES_USER.gid);
  const options = { ...POSTGRES_USER, cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  const setUp = '-D data -U herenote --pwfile password -A scram-sha-256 -E UTF8 --no-sync';
  execFileSync(join(programs, 'initdb'), setUp.split(' '), { ...options, stdio: 'pipe' });
  const port = await freePort();
  let server: ChildProcess;

  function start() {
    const flags = ['-D', 'data', '-h', '127.0.0.1', '-p', `${port}`, '-c', 'unix_socket_directories='];
    server = spawn(join(programs, 'postgres'), flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    return new Promise<void>((resolve, reject) => {
      let printed = '';
      server.once('exit', () => reject(new Error(`PostgreSQL did not start:\n${printed}`)));
      server.stderr.on('data', (chunk) => {
        printed = printed.slice(-2000) + chunk;
        if (printed.includes('ready to accept connections')) resolve();
      });
    });
  }

  /** With no checkpoint and no flush, so that the next start has to recover. */
  async function crash() {
    if (server.exitCode === null && server.signalCode === null && server.kill('SIGQUIT')) await once(server, 'exit');
  }

  await start();
  return {
    url: `postgres://herenote:${password}@127.0.0.1:${port}/postgres`,
    password,
    crash,
    /** Again, after `crash`. */
    start,
    /** For good: its folder is removed. */
    stop: async () => {
      await crash();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
