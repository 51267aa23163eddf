// Two ways of keeping the app's own rooms in step. Each server is a process of its own, on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import { signal, type ReadonlySignal } from '@preact/signals';
import { WebSocket } from 'ws';
import { newId } from '../../../src/notes/note.ts';
import { Notebook } from '../../../src/notes/notebook.ts';
import type { Room } from '../../../src/notes/room.ts';
import { beginSharing, createShare } from '../../../src/sharing/beginning.ts';
import { join, readInvitation } from '../../../src/sharing/joining.ts';
import { SOCKET_PATH } from '../../../src/sharing/protocol/messages.ts';
import { RoomSync } from '../../../src/sharing/room-sync.ts';

export interface Client {
  room: Room;
  /** Resolves once the server has acknowledged every change. */
  acknowledged(): Promise<unknown>;
  close(): void;
}

export interface Entrant {
  create(): Promise<Client>;
  /** From an empty notebook until the room is in it, and in step. */
  join(other: Client): Promise<Client>;
}

export function when<Value>(source: ReadonlySignal<Value>, holds: (value: Value) => boolean) {
  let stop: () => void;
  return new Promise<void>((resolve) => {
    stop = source.subscribe((value) => holds(value) && resolve());
  }).finally(() => stop());
}

const newNotebook = () => new Notebook(() => {});
const nothing = async () => undefined;
const store = {
  readProgress: nothing,
  saveProgress: nothing,
  photoKeys: async () => [],
  readLearned: nothing,
  onStored() {},
};
const networkOf = (url: string) => ({
  openSocket: () => new WebSocket(url.replace(/^http/, 'ws') + SOCKET_PATH),
  onChance() {},
});

/** The device that makes a room uses the first relay, and those that join it the second. */
export function herenote(firstUrl: string, secondUrl = firstUrl): Entrant {
  async function connect(room: Room, url: string, progress?) {
    const self = signal({ device: newId(), name: '', isHere: true });
    const share = room.local.share.value;
    const parts = { room, share, network: networkOf(url), store, self, learning: signal('on'), progress };
    const sync = new RoomSync({ ...parts, onEnded: console.error, onError: console.error } as never);
    const acknowledged = () => when(sync.state, ({ kind }) => kind === 'shared');
    await acknowledged();
    return { room, acknowledged, close: () => sync.stop() };
  }
  return {
    async create() {
      const room = newNotebook().roomWithId(newId());
      beginSharing(room, await createShare(networkOf(firstUrl) as never));
      return connect(room, firstUrl);
    },
    async join({ room }) {
      const invitation = await readInvitation(networkOf(secondUrl) as never, room.local.share.value);
      return connect(join(newNotebook(), invitation), secondUrl, invitation.progress);
    },
  };
}

export async function startHocuspocus() {
  const child = spawn(process.execPath, ['test/bench/relay/hocuspocus-server.mjs'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [port] = await once(child.stdout, 'data');
  const url = `ws://127.0.0.1:${parseInt(port)}`;

  async function connect(name: string) {
    const room = newNotebook().roomWithId(name);
    const unsynced = signal(0);
    const websocketProvider = new HocuspocusProviderWebsocket({ url, WebSocketPolyfill: WebSocket });
    const provider = new HocuspocusProvider({ name, document: room.doc, websocketProvider });
    provider.on('unsyncedChanges', ({ number }) => (unsynced.value = number));
    provider.attach();
    await new Promise((resolve) => provider.on('synced', resolve));
    function close() {
      provider.destroy();
      websocketProvider.destroy();
    }
    return { room, acknowledged: () => when(unsynced, (count) => count === 0), close };
  }
  const entrant: Entrant = { create: () => connect(newId()), join: ({ room }) => connect(room.id) };
  return { entrant, pid: child.pid, stop: () => child.kill() };
}
