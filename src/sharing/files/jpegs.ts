// The pictures on a room's notes, and the photos of their spots and of the room, as files to send and to fetch.
import { decode, encode } from '@msgpack/msgpack';
import * as v from 'valibot';
import { checkDepth } from '../../notes/exchange/depth.ts';
import { checkJpeg } from '../../notes/exchange/jpeg.ts';
import { picturesIn } from '../../notes/markdown/markdown.ts';
import { between, photoKeysOf, timeSchema, type Note } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import type { FileStore } from '../surroundings.ts';

const photoSchema = v.object({
  jpeg: v.instance(Uint8Array),
  x: between(-1, 2),
  y: between(-1, 2),
  takenAt: timeSchema,
  depth: v.exactOptional(v.instance(Uint8Array)),
});

/** A file that the room's document refers to. */
export interface Jpeg {
  readonly path: string;
  readonly isHere: boolean;
  /** Whether the person can erase it here, in which case it is fetched only once. */
  readonly isErasable: boolean;
  read(): Promise<Uint8Array | undefined>;
  /** Throws if the file is not what it should be. Otherwise gives a function that stores it. */
  check(contents: Uint8Array): () => Promise<void>;
}

// Typing changes one note, and the others need not be searched again.
const picturesByNote = new WeakMap<Note, readonly string[]>();

function picturesOf(notes: readonly Note[]): Set<string> {
  for (const note of notes) if (!picturesByNote.has(note)) picturesByNote.set(note, picturesIn(note.text));
  return new Set(notes.flatMap((note) => picturesByNote.get(note)!));
}

/** It changes just when the room comes to refer to other files. */
export function referencesOf(room: Room): string {
  const notes = room.everyNote.value;
  return [...picturesOf(notes), ...photoKeysOf(notes, room.photos.all.value)].join();
}

function pictureFile(room: Room, id: string): Jpeg {
  return {
    path: `picture/${id}`,
    isHere: room.picture(id) !== undefined,
    isErasable: false,
    read: async () => room.picture(id),
    check(contents) {
      checkJpeg('A picture', contents);
      return async () => room.addPicture(id, contents);
    },
  };
}

function photoFile(store: FileStore, key: string, isHere: boolean): Jpeg {
  return {
    path: `photo/${key}`,
    isHere,
    isErasable: true,
    async read() {
      const photo = await store.readPhoto(key);
      if (!photo) return undefined;
      const { x, y, takenAt, jpeg, depth } = photo;
      return encode([x, y, takenAt, new Uint8Array(jpeg), ...(depth ? [depth] : [])]);
    },
    check(contents) {
      const [x, y, takenAt, bytes, depth] = v.parse(v.array(v.unknown()), decode(contents));
      const photo = v.parse(photoSchema, { x, y, takenAt, jpeg: bytes, ...(depth !== undefined && { depth }) });
      checkJpeg('A photo', photo.jpeg);
      if (photo.depth) checkDepth('A photo’s depth', photo.depth);
      // Copies, since each is a view of the whole file.
      const copies = {
        jpeg: new Uint8Array(photo.jpeg).buffer,
        ...(photo.depth && { depth: new Uint8Array(photo.depth) }),
      };
      return () => store.savePhotos(new Map([[key, { ...photo, ...copies }]]));
    },
  };
}

/** Pictures first, since they are part of what a note says. */
export async function jpegsOf(room: Room, store: FileStore): Promise<Jpeg[]> {
  const notes = room.everyNote.peek();
  const stored = new Set(await store.photoKeys());
  return [
    ...Array.from(picturesOf(notes), (id) => pictureFile(room, id)),
    ...Array.from(photoKeysOf(notes, room.photos.all.peek()), (key) => photoFile(store, key, stored.has(key))),
  ];
}
