// Devices that share a room with no relay between them, so that a test decides when each change arrives.
import * as Y from 'yjs';
import { beginSharing } from '../../src/sharing/beginning.ts';
import { Guard } from '../../src/sharing/document/guard.ts';
import { FROM_PEER, receive } from '../../src/sharing/document/receiving.ts';
import { join } from '../../src/sharing/joining.ts';
import { newShare } from '../../src/sharing/link.ts';
import { AppInNode } from './app-in-node.ts';

export class Peer {
  app: AppInNode;
  /** Every change that it has made to the shared room. */
  sent: Uint8Array[] = [];
  #roomId: string;
  #guard: Guard;

  constructor(app: AppInNode) {
    this.#roomId = app.room.id;
    this.#open(app);
  }

  get room() {
    return this.app.notebook.roomWithId(this.#roomId);
  }
  get texts() {
    return this.room.notes.value.map(({ text }) => text);
  }
  get binned() {
    return this.room.bin.value.map(({ text }) => text);
  }

  hear(update: Uint8Array) {
    if (!this.#guard.admit(update)) throw new Error('An honest change was refused.');
    receive(this.room, this.#guard.takePassed());
  }

  /** Closes the app, and opens it at the time `now`. As in the app, what tidying changes is sent with the whole state. */
  restart(now?: number) {
    this.#open(new AppInNode('en-GB', this.app.tidied(now)));
    this.sent.push(Y.encodeStateAsUpdate(this.room.doc));
  }

  #open(app: AppInNode) {
    this.app = app;
    app.notebook.open(this.room);
    const guard = new Guard(this.room.doc);
    this.#guard = guard;
    this.room.doc.on('update', (update, origin) => {
      if (origin === FROM_PEER) return;
      guard.follow(update);
      this.sent.push(update);
    });
  }
}

/** The first shares its room, and the others join it. */
export function peersOf(count: number, first = new AppInNode()) {
  const share = newShare();
  beginSharing(first.room, share);
  const update = Y.encodeStateAsUpdate(first.room.doc);
  const others = Array.from({ length: count - 1 }, () => new AppInNode());
  for (const { notebook } of others) {
    const doc = new Y.Doc();
    Y.applyUpdate(doc, update);
    notebook.open(join(notebook, { share, firstId: first.room.id, doc, updates: [update] } as never));
  }
  return [first, ...others].map((app) => new Peer(app));
}

/** Hands every change to everyone, until that leads to no more. */
export function settle(peers: Peer[]) {
  const delivered = new Map(peers.map((peer) => [peer, 0]));
  for (let isQuiet = false; !isQuiet;) {
    isQuiet = true;
    for (const from of peers) {
      const updates = from.sent.slice(delivered.get(from));
      delivered.set(from, from.sent.length);
      isQuiet &&= updates.length === 0;
      for (const to of peers) if (to !== from) for (const update of updates) to.hear(update);
    }
  }
}
