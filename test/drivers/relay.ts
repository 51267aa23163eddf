import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attachRelay } from '../../src/relay/attach.ts';
import { Log } from '../../src/relay/log.ts';
import { Relay, type RelayOptions } from '../../src/relay/relay.ts';

export interface RelaySetup extends Pick<RelayOptions, 'limits' | 'token' | 'isBehindProxy' | 'pollMs'> {
  readonly folder?: string;
  readonly port?: number;
  /** A PostgreSQL address, in place of the folder. */
  readonly database?: string;
}

let scratch: string | undefined;

/** An empty folder, which is removed when the process exits. */
export function newFolder(): string {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'herenote-relay-'));
    process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, 'data-'));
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
