import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { MOST_MESSAGE_BYTES } from '../../sharing/protocol/limits.ts';
import { identifyCaller, type Caller } from '../access/caller.ts';
import { Peer } from './peer.ts';
import type { Services } from './services.ts';
import { Session } from './session.ts';

/**
 * Accepts sockets, up to the limits, and drops the dead ones. Any origin may call, since a static host may name a relay
 * elsewhere, and a page gains nothing by it: there are no cookies, and every right comes from a key.
 */
export class SocketServer {
  readonly #services: Services;
  readonly #isBehindProxy: boolean;
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });
  readonly #peers = new Set<Peer>();
  readonly #socketsByAddress = new Map<string, number>();
  readonly #pings: NodeJS.Timeout;

  constructor(services: Services, isBehindProxy: boolean) {
    this.#services = services;
    this.#isBehindProxy = isBehindProxy;
    this.#pings = setInterval(() => this.#peers.forEach((peer) => peer.ping()), services.limits.pingMs).unref();
  }

  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    const caller = identifyCaller(request.socket.remoteAddress ?? '', request.headers, this.#isBehindProxy);
    this.#server.handleUpgrade(request, stream, head, (socket) => this.#accept(socket, caller));
  }

  /** Tells every device to come back later, and resolves once their sockets have closed. */
  async close(): Promise<void> {
    clearInterval(this.#pings);
    const closed = once(this.#server, 'close');
    this.#server.close();
    for (const peer of this.#peers) peer.dismiss('unavailable');
    await closed;
  }

  #accept(socket: WebSocket, caller: Caller): void {
    const { limits, log } = this.#services;
    const peer = new Peer(socket, limits.bufferBytes);
    const exceeded = this.#limitReachedBy(caller);
    if (exceeded) {
      log.warn(`A socket was refused: ${exceeded}.`);
      // A page cannot see an HTTP status, so the refusal has to come over the socket.
      peer.dismiss('busy');
      return;
    }

    const session = new Session(this.#services, peer, caller);
    this.#peers.add(peer);
    this.#count(caller, 1);
    // With `ws`'s default binary type, a message is always one Buffer.
    socket.on('message', (data) => session.receive(data as Buffer));
    socket.on('close', () => {
      session.end();
      this.#peers.delete(peer);
      this.#count(caller, -1);
    });
  }

  #limitReachedBy({ address }: Caller): string | undefined {
    const { sockets, socketsPerAddress } = this.#services.limits;
    if (this.#peers.size >= sockets) return `the limit is ${sockets}`;
    const isAddressFull = (this.#socketsByAddress.get(address) ?? 0) >= socketsPerAddress;
    return isAddressFull ? `${address} has its limit of ${socketsPerAddress}` : undefined;
  }

  #count({ address }: Caller, change: number): void {
    const count = (this.#socketsByAddress.get(address) ?? 0) + change;
    if (count > 0) this.#socketsByAddress.set(address, count);
    else this.#socketsByAddress.delete(address);
  }
}
