import type { Photo } from '../../notes/note.ts';
import { withDatabase, write } from './database.ts';
import { announceStored } from './stored-files.ts';

/** Stores all of the photos or none. A photo never changes, so one that is here already is left alone. */
export async function savePhotos(photos: ReadonlyMap<string, Photo>): Promise<void> {
  await write(['photos'], async ({ store }) => {
    const kept = new Set(await store.getAllKeys());
    for (const [key, photo] of photos) {
      if (!kept.has(key)) await store.add(photo, key);
    }
  });
  announceStored();
}

/** Stores the photo of a note's spot. */
export async function savePhoto(key: string, photo: Photo): Promise<void> {
  await withDatabase((database) => database.put('photos', photo, key));
  announceStored();
}

/** Gives the photo with this key, or nothing if there is none. */
export const readPhoto = (key: string): Promise<Photo | undefined> =>
  withDatabase((database) => database.get('photos', key));

export const photoKeys = (): Promise<string[]> => withDatabase((database) => database.getAllKeys('photos'));

/** Counts the photos of spots, in all rooms. */
export const countPhotos = (): Promise<number> => withDatabase((database) => database.count('photos'));

/** Erases the photo of every spot. Pictures in notes are stored with their room, and stay. */
export const erasePhotos = (): Promise<void> => withDatabase((database) => database.clear('photos'));

/** Erases each photo whose key is not in `used`. */
export async function erasePhotosExcept(used: ReadonlySet<string>): Promise<void> {
  const keys = await photoKeys();
  const unused = keys.filter((key) => !used.has(key));
  if (unused.length > 0) await write(['photos'], ({ store }) => Promise.all(unused.map((key) => store.delete(key))));
}
