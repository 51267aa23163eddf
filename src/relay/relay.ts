// The relay keeps a log of sealed records and some sealed files for each shared room, and passes news between devices.
// It has no key, and so cannot read any of it. It serves two paths of an HTTP server that it is given:
//
//   const relay = new Relay({ location: { kind: 'sqlite', folder }, log: new Log(console.log) });
//   attachRelay(createServer().listen(4173), relay, serveOtherPaths);
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { HEALTH_PATH, PROTOCOL_VERSION, SOCKET_PATH } from '../sharing/protocol/messages.ts';
import { CreationGate } from './access/creation-gate.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import type { Log } from './log.ts';
import type { OpenBus } from './sockets/bus.ts';
import { Channels } from './sockets/channels.ts';
import { PostgresBus } from './sockets/postgres-bus.ts';
import { SocketServer } from './sockets/socket-server.ts';
import { backendAt, type Location } from './storage/location.ts';
import { Store } from './storage/store.ts';

// The longest that an edit takes to cross from one relay to another when NOTIFY fails.
const POLL_MS = 2000;

export interface RelayOptions {
  readonly location: Location;
  readonly log: Log;
  readonly limits?: Partial<Limits>;
  /** What it takes to make a share from another machine. Without it, one is generated and kept in the database. */
  readonly token?: string;
  /** Takes nobody for local, and each caller's address from X-Forwarded-For. */
  readonly isBehindProxy?: boolean;
  readonly pollMs?: number;
}

const isFor = (path: string, { url = '' }: IncomingMessage): boolean => url.split('?')[0] === `/${path}`;

/** It never throws for want of a database: it logs why, refuses requests, and tries again at the next one. */
export class Relay {
  readonly #store: Store;
  readonly #channels: Channels;
  readonly #sockets: SocketServer;
  #healthCheck: Promise<boolean> | undefined;

  constructor({ location, log, limits, token, isBehindProxy = false, pollMs = POLL_MS }: RelayOptions) {
    const store = new Store(backendAt(location), log);
    const openBus: OpenBus | undefined =
      location.kind === 'postgres' ? (hear) => new PostgresBus(location.url, log, hear) : undefined;
    const channels = new Channels(store, openBus, pollMs);
    const gate = new CreationGate(store, log, token);
    this.#store = store;
    this.#channels = channels;
    this.#sockets = new SocketServer(
      { store, channels, gate, log, limits: { ...DEFAULT_LIMITS, ...limits } },
      isBehindProxy,
    );
    // A host should hear of a database that cannot be used now, and not at the next share.
    if (store.exists) void this.#isHealthy();
  }

  /** Answers the health route. False if the request is for something else. */
  serve(request: IncomingMessage, response: ServerResponse): boolean {
    if (!isFor(HEALTH_PATH, request)) return false;
    void this.#isHealthy().then((isHealthy) => {
      response.writeHead(isHealthy ? 200 : 503, {
        'content-type': 'application/json',
        'cache-control': 'no-store',
        'access-control-allow-origin': '*',
      });
      response.end(JSON.stringify({ relay: 'herenote', protocol: PROTOCOL_VERSION, isHealthy }));
    });
    return true;
  }

  /** Takes a request for a WebSocket. False if it is for another path. */
  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): boolean {
    if (!isFor(SOCKET_PATH, request)) return false;
    this.#sockets.upgrade(request, stream, head);
    return true;
  }

  /** Closes the sockets, finishes the writes that have begun, and closes the database. */
  async close(): Promise<void> {
    await this.#sockets.close();
    await this.#channels.close();
    await this.#store.close();
  }

  /** Anyone may ask, so those who ask at once share one query. */
  #isHealthy(): Promise<boolean> {
    this.#healthCheck ??= this.#store.isHealthy().finally(() => {
      this.#healthCheck = undefined;
    });
    return this.#healthCheck;
  }
}
