// The app's commands on several devices, over real sockets to a real relay. A test can cut each one's line, or tamper with it.
import { signal } from '@preact/signals';
import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import type { Offer } from '../../src/commands/sharing/joining.ts';
import { HEALTH_PATH, SOCKET_PATH } from '../../src/sharing/protocol/messages.ts';
import { readRelayMessage, readRequest, writeMessage } from '../../src/sharing/protocol/wire.ts';
import { AppInNode } from './app-in-node.ts';
import { startRelay, type RelaySetup } from './relay.ts';

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

export class Member {
  app: AppInNode;
  progress = new Map();
  /** Every request that it has made. */
  requests = [];
  /** Gives the messages that arrive in place of one from the relay. */
  tamper = (message) => [message];
  /** Whether a request is lost on its way. */
  loses = (_request) => false;
  readonly #url: string;
  readonly #events = new EventTarget();
  readonly #sockets = new Set<WebSocket>();
  #isOnline = true;

  constructor(url: string) {
    this.#url = url;
    this.app = new AppInNode('en-GB', undefined, async () => this.#surroundings());
  }

  get sharing() {
    return this.app.commands.sharing.loaded.value;
  }
  get room() {
    return this.app.room;
  }
  get sync() {
    return this.sharing?.rooms.of(this.room);
  }
  get state() {
    return this.sync?.state.value;
  }
  get socketCount() {
    return this.#sockets.size;
  }

  untilShared = () => until(() => expect(this.state).toEqual({ kind: 'shared' }));
  untilStalled = (trouble: string) => until(() => expect(this.state).toEqual({ kind: 'stalled', trouble }));
  untilTexts = (...texts: string[]) => until(() => expect(this.app.texts.toSorted()).toEqual(texts.toSorted()));
  link = (role: 'edit' | 'read' = 'edit') => this.sharing.linkTo(this.room, role);

  /** Gives the link to edit. */
  async share() {
    await this.app.commands.sharing.shareRoom();
    await this.untilShared();
    return this.link();
  }

  /** Opens a link, and gives what the app then offers. */
  async open(link: string) {
    await this.app.commands.sharing.openInvitation(link);
    return this.sharing.joining.state.value as Offer;
  }

  async join(link: string, merges = true) {
    const offer = await this.open(link);
    expect(offer).toMatchObject({ kind: 'offer' });
    this.sharing.joining.accept(offer, merges);
    await this.untilShared();
    return this;
  }

  setOnline(isOnline: boolean) {
    this.#isOnline = isOnline;
    if (isOnline) this.#events.dispatchEvent(new Event('chance'));
    else for (const socket of this.#sockets) socket.terminate();
  }

  announceStored = () => this.#events.dispatchEvent(new Event('stored'));

  close() {
    this.sharing?.rooms.close();
  }

  /** Closes the app, and opens it on what it has stored. */
  async restart(log = this.app.tidied()) {
    const { photos, learned, room } = this.app;
    this.close();
    this.app = Object.assign(new AppInNode('en-GB', log, async () => this.#surroundings()), { photos, learned });
    this.app.notebook.chosenId.value = room.id;
    await this.app.commands.sharing.load();
  }

  #openSocket() {
    const address = this.#url.replace(/^http/, 'ws') + SOCKET_PATH;
    const real = new WebSocket(address);
    const socket = {
      onclose: undefined,
      onmessage: undefined,
      close: () => real.terminate(),
      send: (bytes) => {
        const request = readRequest(bytes);
        this.requests.push(request);
        if (!this.loses(request)) real.send(bytes);
      },
    };
    this.#sockets.add(real);
    real.on('error', () => {});
    real.on('close', () => {
      this.#sockets.delete(real);
      socket.onclose?.();
    });
    real.on('message', (data: Buffer) => {
      for (const message of this.tamper(readRelayMessage(new Uint8Array(data))))
        socket.onmessage({ data: writeMessage(message).buffer });
    });
    if (!this.#isOnline) real.terminate();
    return socket;
  }

  #surroundings() {
    const listenFor = (type: string) => (listener, signal) => this.#events.addEventListener(type, listener, { signal });
    const network = {
      appUrl: this.#url,
      relayUrl: this.#url,
      openSocket: () => this.#openSocket(),
      probe: () =>
        fetch(this.#url + HEALTH_PATH).then(
          ({ ok }) => (ok ? 'relay' : 'no-relay'),
          () => 'unreachable',
        ),
      onChance: listenFor('chance'),
    };
    const store = {
      readProgress: async (room) => this.progress.get(room),
      saveProgress: async (room, progress) => void this.progress.set(room, progress),
      photoKeys: async () => [...this.app.photos.keys()],
      readPhoto: (key) => this.app.platform.readPhoto(key),
      savePhotos: (photos) => this.app.platform.savePhotos(photos).then(this.announceStored),
      readLearned: (room) => this.app.platform.readLearned(room),
      saveLearned: (room, memory) => this.app.platform.saveLearned(room, memory).then(this.announceStored),
      onStored: listenFor('stored'),
    };
    return { network, store, isInView: signal(true) };
  }
}

/** A relay, and devices that use it. All end with the test. */
export async function household(setup: RelaySetup = {}) {
  const members: Member[] = [];
  const home = {
    relay: await startRelay(setup),
    member() {
      members.push(new Member(home.relay.url));
      return members.at(-1);
    },
    /** Starts the relay again at its address: on its own folder, or on another as if it had been emptied or restored. */
    async restartRelay(folder = home.relay.folder) {
      await home.relay.stop();
      home.relay = await startRelay({ ...setup, folder, port: home.relay.port });
      for (const member of members) member.sync?.retry();
    },
    /** Two devices that share a room with this note in it. */
    async pair(text = 'milk') {
      const ours = home.member();
      const id = ours.app.addNote(text);
      const link = await ours.share();
      return { ours, theirs: await home.member().join(link), id, link };
    },
  };
  onTestFinished(async () => {
    for (const member of members) member.close();
    await home.relay.stop();
  });
  return home;
}
