import type { Page, Refusal, SealedRecord } from '../../sharing/protocol/messages.ts';
import { writeMessage } from '../../sharing/protocol/wire.ts';
import { Refused } from '../refused.ts';
import type { Sql } from '../storage/database.ts';
import { arrivalsAfter } from '../storage/files.ts';
import { readPage } from '../storage/records.ts';
import { findShare, type ShareRow } from '../storage/shares.ts';
import type { Store } from '../storage/store.ts';
import type { Peer } from './peer.ts';

/** One share's sockets on this relay, and how much of the share they have been told of. */
export class Channel {
  readonly share: string;
  readonly epoch: string;
  readonly #store: Store;
  /** With the head that each was given in its greeting. */
  readonly #peers = new Map<Peer, number>();
  #head: number;
  #arrivals: number;
  #isCatchUpQueued = false;

  constructor(store: Store, { id, epoch, head, arrivals }: ShareRow) {
    this.#store = store;
    this.share = id;
    this.epoch = epoch;
    this.#head = head;
    this.#arrivals = arrivals;
  }

  get size(): number {
    return this.#peers.size;
  }

  /** `head` is what the peer has been told. The share may have grown or ended since that was read. */
  add(peer: Peer, head: number): void {
    this.#peers.set(peer, head);
    if (head < this.#head) peer.send({ type: 'records', page: { after: this.#head, records: [], head: this.#head } });
    this.catchUp();
  }

  /** False if it was not there. */
  remove(peer: Peer): boolean {
    return this.#peers.delete(peer);
  }

  broadcast(bytes: Uint8Array, except?: Peer): void {
    for (const peer of this.#peers.keys()) {
      if (peer !== except) peer.sendBytes(bytes);
    }
  }

  dismissAll(why: Refusal): void {
    for (const peer of this.#peers.keys()) peer.dismiss(why);
    this.#peers.clear();
  }

  /** For a record that this relay has just stored, which then need not be read back. */
  announceRecord(number: number, record: SealedRecord): void {
    if (number === this.#head + 1) this.#announce({ after: this.#head, records: [record], head: number });
    else this.catchUp();
  }

  isUpToDateWith(share: ShareRow | undefined): boolean {
    if (share?.epoch !== this.epoch || share.ending) return false;
    return share.head === this.#head && share.arrivals === this.#arrivals;
  }

  /** Reads what has changed in the database, and tells the sockets. If that fails, the next poll tries again. */
  catchUp(): void {
    if (this.#isCatchUpQueued || this.size === 0) return;
    this.#isCatchUpQueued = true;
    const reading = this.#store.read(this.share, (sql) => {
      this.#isCatchUpQueued = false;
      return this.#announceChanges(sql);
    });
    reading.catch(() => {
      this.#isCatchUpQueued = false;
    });
  }

  async #announceChanges(sql: Sql): Promise<void> {
    const announcedHead = this.#head;
    const share = await findShare(sql, this.share);
    if (share?.ending) return this.dismissAll(share.ending);
    // The database has been emptied or restored. A new greeting lets each device see that, and fill it again.
    if (share?.epoch !== this.epoch || share.head < announcedHead) return this.dismissAll('unavailable');

    if (share.arrivals > this.#arrivals) {
      for (const { file, arrival } of await arrivalsAfter(sql, this.share, this.#arrivals)) {
        this.broadcast(writeMessage({ type: 'file', file }));
        this.#arrivals = arrival;
      }
      this.#arrivals = Math.max(this.#arrivals, share.arrivals);
    }
    if (share.head > this.#head) await this.#announceNextPage(sql, share);
  }

  async #announceNextPage(sql: Sql, share: ShareRow): Promise<void> {
    try {
      this.#announce(await readPage(sql, share, Math.max(this.#head, share.erased)));
    } catch (error) {
      // Otherwise another relay has just erased those records, and the next try starts after them.
      if (!(error instanceof Refused)) throw error;
      return;
    }
    if (this.#head < share.head) this.catchUp();
  }

  #announce(page: Page): void {
    const last = page.after + page.records.length;
    if (last <= this.#head) return;
    this.#head = last;
    const bytes = writeMessage({ type: 'records', page });
    for (const [peer, greetedHead] of this.#peers) {
      if (last > greetedHead) peer.sendBytes(bytes);
    }
  }
}
