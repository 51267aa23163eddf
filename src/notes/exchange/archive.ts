import { picturesIn } from '../markdown/markdown.ts';
import { hasWords, photoKeysOf, type Photo } from '../note.ts';
import { isErased, isUntouched, type Notebook } from '../notebook.ts';
import type { Room, RoomId } from '../room.ts';
import { FORMAT, type Contents, type ExportedRoom } from './contents.ts';

/** Everything that an export holds. */
export interface Archive {
  readonly contents: Contents;
  /** JPEG files, by their paths in the zip file. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** What the camera has learned, by room. It is empty for a room whose file could not be unpacked. */
  readonly learned?: ReadonlyMap<RoomId, Uint8Array>;
}

const photoPath = (id: string): string => `photos/${id}.jpg`;
/** The path in the zip file of a picture that is part of a note's text. */
export const picturePath = (id: string): string => `pictures/${id}.jpg`;

/** The path of every JPEG file that the contents name. */
export const pathsIn = ({ rooms, photos }: Contents): Set<string> =>
  new Set([...photos.map(({ id }) => photoPath(id)), ...rooms.flatMap(({ pictures }) => pictures.map(picturePath))]);

/** The photos of the notes' places, by id, each with a copy of its bytes. */
export const photosIn = ({ contents, files }: Archive): Map<string, Photo> =>
  new Map(contents.photos.map(({ id, ...spot }) => [id, { ...spot, jpeg: files.get(photoPath(id))!.slice().buffer }]));

/** A room as herenote.json has it. Adds the pictures that its notes use to `files`. */
function exportRoom(room: Room, files: Map<string, Uint8Array>): ExportedRoom {
  const notes = room.everyNote.value.filter(hasWords);
  const pictures = [...new Set(notes.flatMap(({ text }) => picturesIn(text)))].filter((id) => room.picture(id));
  for (const id of pictures) files.set(picturePath(id), room.picture(id)!);
  const links = Array.from(room.links.value, ([frame, link]) => ({ frame, ...link }));
  return { id: room.id, ...room.details.value, links, pictures, notes };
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
  for (const id of photoKeysOf(rooms.flatMap(({ notes }) => notes))) {
    const photo = await readPhoto(id);
    if (!photo) continue;
    contents.photos.push({ id, x: photo.x, y: photo.y, takenAt: photo.takenAt });
    files.set(photoPath(id), new Uint8Array(photo.jpeg));
  }
  return { contents, files };
}
