// What sharing is handed in a browser.
import { signal } from '@preact/signals';
import { HEALTH_PATH, SOCKET_PATH } from '../../sharing/protocol/messages.ts';
import type { FileStore, Network, Surroundings } from '../../sharing/surroundings.ts';
import { withDatabase } from '../storage/database.ts';
import { readLearned, saveLearned } from '../storage/learned.ts';
import { photoKeys, readPhoto, savePhotos } from '../storage/photos.ts';
import { storedFiles } from '../storage/stored-files.ts';

/** The address that the build was given in `HERENOTE_RELAY`, or nothing. */
declare const BUILT_IN_RELAY: string;

const PROBE_MS = 10_000;

const appUrl = new URL('./', location.href).href;
const relayUrl = BUILT_IN_RELAY || appUrl;

async function probe(): ReturnType<Network['probe']> {
  try {
    const signal = AbortSignal.timeout(PROBE_MS);
    const response = await fetch(new URL(HEALTH_PATH, relayUrl), { cache: 'no-store', signal });
    const health = (await response.json().catch(() => undefined)) as { relay?: unknown } | null | undefined;
    if (health?.relay === 'herenote') return 'relay';
    // A proxy whose relay is down.
    return response.status >= 500 ? 'unreachable' : 'no-relay';
  } catch {
    return 'unreachable';
  }
}

const network: Network = {
  appUrl,
  relayUrl,
  probe,
  openSocket: () => new WebSocket(new URL(SOCKET_PATH, relayUrl.replace(/^http/, 'ws'))),
  onChance(listener, signal) {
    addEventListener('online', listener, { signal });
    document.addEventListener('visibilitychange', () => document.hidden || listener(), { signal });
  },
};

const progressKey = (room: string): string => `progress ${room}`;

const store: FileStore = {
  readProgress: (room) => withDatabase((database) => database.get('settings', progressKey(room))),
  saveProgress: (room, progress) =>
    withDatabase(async (database) => {
      if (progress === undefined) await database.delete('settings', progressKey(room));
      else await database.put('settings', progress, progressKey(room));
    }),
  photoKeys,
  readPhoto,
  savePhotos,
  readLearned,
  saveLearned,
  onStored: (listener, signal) => storedFiles.addEventListener('stored', listener, { signal }),
};

const isInView = signal(!document.hidden);
document.addEventListener('visibilitychange', () => {
  isInView.value = !document.hidden;
});

export const surroundings: Surroundings = { network, store, isInView };
