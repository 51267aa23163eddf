import { groupNotes } from '../../notes/frames.ts';
import type { Photo } from '../../notes/note.ts';
import { MOST_ROOM_PHOTOS, type RoomPhoto } from '../../notes/room-photos.ts';
import type { Room } from '../../notes/room.ts';
import { weed } from '../../vision/photos/weeding.ts';
import type { Platform } from '../platform.ts';
import { Album, subjectOf } from './album.ts';

/** The photos that a room can do without, or has no space for. */
function spareIn(room: Room, album: Album): RoomPhoto[] {
  const named = room.photos.all.peek();
  const notes = room.everyNote.peek().filter(({ deletedAt }) => deletedAt === undefined);
  const notesByRoot = groupNotes(notes, room.links.peek());
  const groups = Array.from(album.groups.peek(), ([root, photos]) => ({
    photos,
    subjects: notesByRoot.get(root)?.map(({ note, place }) => subjectOf(note, place)) ?? [],
  }));
  const weeded = new Set(weed(groups, MOST_ROOM_PHOTOS).map(({ id }) => id));
  // One that was erased here may still be of use on another device, so it stays until its place is needed.
  const absent = named.filter(({ id }) => !album.storedKeys.peek().has(id));
  const excess = Math.max(0, named.length - weeded.size - MOST_ROOM_PHOTOS);
  return [...named.filter(({ id }) => weeded.has(id)), ...absent.slice(0, excess)];
}

/**
 * Adds a photo to its room, and erases those that it makes needless. `isWanted` is asked once the file is stored, which
 * comes first so that no tab or device hears of a photo that cannot be read.
 */
export async function keepPhoto(
  { room, platform }: { readonly room: Room; readonly platform: Platform },
  photo: RoomPhoto,
  file: Photo,
  isWanted: () => boolean,
): Promise<void> {
  await platform.savePhotos(new Map([[photo.id, file]]));
  if (!isWanted()) return platform.erasePhotos([photo.id]);
  room.photos.change([photo]);
  const album = Album.of(room, platform);
  await album.refresh();
  const spare = spareIn(room, album);
  if (spare.length === 0 || room.isReadOnly.peek()) return;
  room.photos.change([], spare);
  await platform.erasePhotos(spare.map(({ id }) => id));
  await album.refresh();
}
