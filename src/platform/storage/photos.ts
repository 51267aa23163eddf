import type { Photo } from '../../notes/note.ts';
import { withDatabase, write } from './database.ts';

/** All or none. A photo never changes, so one that is here already is left alone. */
export function savePhotos(photos: ReadonlyMap<string, Photo>): Promise<void> {
  return write(['photos'], async ({ store }) => {
    const kept = new Set(await store.getAllKeys());
    for (const [key, photo] of photos) if (!kept.has(key)) await store.add(photo, key);
  });
}

export async function savePhoto(key: string, photo: Photo): Promise<void> {
  await withDatabase((database) => database.put('photos', photo, key));
}

export const readPhoto = (key: string): Promise<Photo | undefined> =>
  withDatabase((database) => database.get('photos', key));
export const countPhotos = (): Promise<number> => withDatabase((database) => database.count('photos'));
export const erasePhotos = (): Promise<void> => withDatabase((database) => database.clear('photos'));

export async function erasePhotosExcept(used: ReadonlySet<string>): Promise<void> {
  const unused = (await withDatabase((database) => database.getAllKeys('photos'))).filter((key) => !used.has(key));
  if (unused.length > 0) await write(['photos'], ({ store }) => Promise.all(unused.map((key) => store.delete(key))));
}
