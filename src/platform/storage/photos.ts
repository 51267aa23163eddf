import type { Photo } from '../../notes/note.ts';
import { withDatabase, write } from './database.ts';
import { announceStored } from './stored-files.ts';

const CHANNEL = 'herenote-photos';

/** Calls `listener` whenever photos have been stored or erased, in this tab or another. */
export function watchPhotos(listener: () => void): void {
  new BroadcastChannel(CHANNEL).addEventListener('message', listener);
}

function announceChange(): void {
  const tabs = new BroadcastChannel(CHANNEL);
  tabs.postMessage(undefined);
  tabs.close();
}

/** Stores all of the photos or none. A photo never changes, so one that is here already is left alone. */
export async function savePhotos(photos: ReadonlyMap<string, Photo>): Promise<void> {
  await write(['photos'], async ({ store }) => {
    const kept = new Set(await store.getAllKeys());
    for (const [key, photo] of photos) {
      if (!kept.has(key)) await store.add(photo, key);
    }
  });
  announceStored();
  announceChange();
}

/** Stores the photo of a note's spot. */
export async function savePhoto(key: string, photo: Photo): Promise<void> {
  await withDatabase((database) => database.put('photos', photo, key));
  announceStored();
  announceChange();
}

/** Gives the photo with this key, or nothing if there is none. */
export const readPhoto = (key: string): Promise<Photo | undefined> =>
  withDatabase((database) => database.get('photos', key));

export const photoKeys = (): Promise<string[]> => withDatabase((database) => database.getAllKeys('photos'));

/** Counts the photos of spots and of rooms, in all rooms. */
export const countPhotos = (): Promise<number> => withDatabase((database) => database.count('photos'));

/** Erases the photos with these keys, or else all. Pictures in notes are stored with their room, and stay. */
export async function erasePhotos(keys?: readonly string[]): Promise<void> {
  await write(['photos'], ({ store }) => (keys ? Promise.all(keys.map((key) => store.delete(key))) : store.clear()));
  announceChange();
}

/** Erases each photo whose key is not in `used`. */
export async function erasePhotosExcept(used: ReadonlySet<string>): Promise<void> {
  const keys = await photoKeys();
  const unused = keys.filter((key) => !used.has(key));
  if (unused.length > 0) await erasePhotos(unused);
}
