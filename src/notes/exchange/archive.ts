import { picturesIn } from '../markdown/markdown.ts';
import { hasWords, photoKeysOf, type Photo } from '../note.ts';
import { isErased, isUntouched, type Notebook } from '../notebook.ts';
import type { Room, RoomId } from '../room.ts';
import { FORMAT, type Contents, type ExportedRoom } from './contents.ts';

/** Everything that an export holds. */
export interface Archive {
  readonly contents: Contents;
  /** JPEG files and photos' depths, by their paths in the zip file. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** What the camera has learned, by room. It is empty for a room whose file could not be unpacked. */
  readonly learned?: ReadonlyMap<RoomId, Uint8Array>;
}

const photoPath = (id: string): string => `photos/${id}.jpg`;
const depthPath = (id: string): string => `photos/${id}.depth`;
/** The path in the zip file of a picture that is part of a note's text. */
export const picturePath = (id: string): string => `pictures/${id}.jpg`;

/** The path of every JPEG file that the contents name. */
export const pathsIn = ({ rooms, photos }: Contents): Set<string> =>
  new Set([...photos.map(({ id }) => photoPath(id)), ...rooms.flatMap(({ pictures }) => pictures.map(picturePath))]);

/** Where the depth of each photo of a room is, if it has one. */
export const depthPathsIn = ({ rooms }: Contents): Set<string> =>
  new Set(rooms.flatMap(({ roomPhotos = [] }) => roomPhotos.map(({ id }) => depthPath(id))));

/** The photos of spots and of rooms, by id, each with a copy of its bytes. */
export function photosIn({ contents, files }: Archive): Map<string, Photo> {
  const photos = new Map<string, Photo>();
  for (const { id, ...spot } of contents.photos) {
    const depth = files.get(depthPath(id))?.slice();
    photos.set(id, { ...spot, jpeg: files.get(photoPath(id))!.slice().buffer, ...(depth && { depth }) });
  }
  return photos;
}

/** A room as herenote.json has it. Adds the pictures that its notes use to `files`. */
function exportRoom(room: Room, files: Map<string, Uint8Array>): ExportedRoom {
  const notes = room.everyNote.value.filter(hasWords);
  const pictures = [...new Set(notes.flatMap(({ text }) => picturesIn(text)))].filter((id) => room.picture(id));
  for (const id of pictures) files.set(picturePath(id), room.picture(id)!);
  const links = Array.from(room.links.value, ([frame, link]) => ({ frame, ...link }));
  const strays = room.photos.strayFrom(notes, room.links.value);
  const roomPhotos = room.photos.all.value.filter((photo) => !strays.includes(photo));
  return { id: room.id, ...room.details.value, links, pictures, roomPhotos, notes };
}

/** Gathers an export: every room as it is in memory, saved or not, with the notes in its bin. */
export async function archiveOf(
  notebook: Notebook,
  readPhoto: (key: string) => Promise<Photo | undefined>,
): Promise<Archive> {
  const files = new Map<string, Uint8Array>();
  const rooms = notebook.allRooms.value
    .filter((room) => !isUntouched(room) && !isErased(room))
    .map((room) => exportRoom(room, files));
  const contents: Contents = { ...FORMAT, exportedAt: Date.now(), openRoom: notebook.room.value.id, rooms, photos: [] };
  const keys = rooms.flatMap(({ notes, roomPhotos = [] }) => [...photoKeysOf(notes, roomPhotos)]);
  for (const id of new Set(keys)) {
    const photo = await readPhoto(id);
    if (!photo) continue;
    contents.photos.push({ id, x: photo.x, y: photo.y, takenAt: photo.takenAt });
    files.set(photoPath(id), new Uint8Array(photo.jpeg));
    if (photo.depth) files.set(depthPath(id), photo.depth);
  }
  for (const room of rooms) {
    const withFiles = room.roomPhotos?.filter(({ id }) => files.has(photoPath(id))) ?? [];
    if (withFiles.length > 0) room.roomPhotos = withFiles;
    else delete room.roomPhotos;
  }
  return { contents, files };
}
