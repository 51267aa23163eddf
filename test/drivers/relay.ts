import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { attachRelay } from '../../src/relay/attach.ts';
import { Log } from '../../src/relay/log.ts';
import { Relay, type RelayOptions } from '../../src/relay/relay.ts';

export interface RelaySetup extends Pick<RelayOptions, 'limits' | 'token' | 'isBehindProxy' | 'pollMs'> {
  readonly folder?: string;
  readonly port?: number;
  /** A PostgreSQL address, in place of the folder. */
  readonly database?: string;
}

const SCRATCH = resolve('node_modules/.cache/relay-tests');
// Vitest kills its workers, so they cannot tidy up as they exit. A later run does, once no test can be using a folder.
const STALE_MS = 3_600_000;
let isTidy = false;

function removeStaleFolders() {
  for (const folder of readdirSync(SCRATCH).map((name) => join(SCRATCH, name))) {
    const changedAtMs = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (performance.timeOrigin - changedAtMs > STALE_MS) rmSync(folder, { recursive: true, force: true });
  }
}

/** An empty folder, for one test. */
export function newFolder(): string {
  mkdirSync(SCRATCH, { recursive: true });
  if (!isTidy) removeStaleFolders();
  isTidy = true;
  return mkdtempSync(join(SCRATCH, 'data-'));
}

/**
 * A relay in this process, on loopback. Give its `folder` and `port` to another to restart it. Everyone here is local,
 * so it asks for the token only with `isBehindProxy`.
 */
export async function startRelay({ folder = newFolder(), port = 0, database, ...options }: RelaySetup = {}) {
  const server = createServer();
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const logged: string[] = [];
  const relay = new Relay({
    ...options,
    location: database ? { kind: 'postgres', url: database } : { kind: 'sqlite', folder },
    log: new Log((line) => logged.push(line)),
  });
  attachRelay(server, relay, (_, response) => response.writeHead(404).end());

  let stopped: Promise<void> | undefined;
  async function stop() {
    server.close();
    await relay.close();
    server.closeAllConnections();
  }
  const boundPort = (server.address() as AddressInfo).port;
  return { url: `http://127.0.0.1:${boundPort}/`, port: boundPort, folder, logged, stop: () => (stopped ??= stop()) };
}
