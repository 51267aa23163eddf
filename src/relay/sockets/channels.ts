import type { RelayMessage } from '../../sharing/protocol/messages.ts';
import { writeMessage } from '../../sharing/protocol/wire.ts';
import { findShares, type ShareRow } from '../storage/shares.ts';
import type { Store } from '../storage/store.ts';
import type { Bus, News, OpenBus } from './bus.ts';
import { Channel } from './channel.ts';
import type { Peer } from './peer.ts';

/** Every share that has a socket on this relay. It learns of other relays' writes from the bus, or else by polling. */
export class Channels {
  readonly #store: Store;
  readonly #bus: Bus | undefined;
  readonly #byShare = new Map<string, Channel>();
  readonly #timer: NodeJS.Timeout;
  #isPolling = false;

  constructor(store: Store, openBus: OpenBus | undefined, pollMs: number) {
    this.#store = store;
    this.#bus = openBus?.((news) => this.#hear(news));
    this.#timer = setInterval(() => void this.#poll(), pollMs).unref();
  }

  socketsOf(share: string): number {
    return this.#byShare.get(share)?.size ?? 0;
  }

  /** `share` is as the peer has been told that it is. */
  join(peer: Peer, share: ShareRow): Channel {
    let channel = this.#byShare.get(share.id);
    if (channel?.epoch !== share.epoch || channel.size === 0) {
      channel?.dismissAll('unavailable');
      channel = new Channel(this.#store, share);
      this.#byShare.set(share.id, channel);
    }
    channel.add(peer, share.head);
    return channel;
  }

  leave(peer: Peer, channel: Channel): void {
    if (channel.remove(peer)) this.pass(peer, channel, { type: 'left', from: peer.name });
    if (channel.size === 0 && this.#byShare.get(channel.share) === channel) this.#byShare.delete(channel.share);
  }

  /** Sends a message that is not stored to the share's other sockets, on every relay. */
  pass(from: Peer, channel: Channel, message: RelayMessage): void {
    const bytes = writeMessage(message);
    channel.broadcast(bytes, from);
    this.#bus?.publish({ share: channel.share, message: bytes });
  }

  /** Tells other relays to look at the share in the database. */
  wakeOthers(share: string): void {
    this.#bus?.publish({ share });
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#bus?.close();
  }

  #hear({ share, message }: News): void {
    const channel = this.#byShare.get(share);
    if (message) channel?.broadcast(message);
    else channel?.catchUp();
  }

  async #poll(): Promise<void> {
    if (this.#isPolling || this.#byShare.size === 0) return;
    this.#isPolling = true;
    try {
      const rows = await this.#store.read('', (sql) => findShares(sql, [...this.#byShare.keys()]));
      const shares = new Map(rows.map((row) => [row.id, row]));
      for (const channel of this.#byShare.values()) {
        if (!channel.isUpToDateWith(shares.get(channel.share))) channel.catchUp();
      }
    } catch {
      // The store has logged why.
    }
    this.#isPolling = false;
  }
}
