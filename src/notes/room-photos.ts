import { signal, type ReadonlySignal } from '@preact/signals';
import * as v from 'valibot';
import type * as Y from 'yjs';
import { rootOf, type Links } from './frames.ts';
import { between, idSchema, isId, poseSchema, timeSchema, type Note } from './note.ts';

/** How many a room keeps. */
export const MOST_ROOM_PHOTOS = 32;
// An import, or two devices at once, may take a room past that until its next photo. Thousands would stop the page.
const MOST_READ = 3 * MOST_ROOM_PHOTOS;

const roomPhotoSchema = v.object({
  frame: idSchema,
  /** The camera's, looking along -z. */
  pose: poseSchema,
  /** The rectangle that the photo spans, one metre in front of the camera. */
  lens: v.object({
    left: between(-10, -0.01),
    right: between(0.01, 10),
    bottom: between(-10, -0.01),
    top: between(0.01, 10),
  }),
  sharpness: between(0, 1),
  takenAt: timeSchema,
});

/** Where a wide photo of a room was taken. Its file is stored under its id, as a spot's is, and may have been erased. */
export type RoomPhoto = Readonly<v.InferOutput<typeof roomPhotoSchema> & { id: string }>;

/** The wide photos that a room's document names. */
export class RoomPhotos {
  readonly #records: Y.Map<unknown>;
  readonly #isReadOnly: () => boolean;
  readonly #all = signal<readonly RoomPhoto[]>([]);

  /** Oldest first. */
  readonly all: ReadonlySignal<readonly RoomPhoto[]> = this.#all;

  constructor(doc: Y.Doc, isReadOnly: () => boolean) {
    this.#isReadOnly = isReadOnly;
    this.#records = doc.getMap('photos');
    this.#records.observe(() => this.#read());
    this.#read();
  }

  /** Neither is a step to undo. */
  change(added: readonly RoomPhoto[], removed: readonly RoomPhoto[] = []): void {
    if (this.#isReadOnly()) return;
    this.#records.doc!.transact(() => {
      for (const { id, ...record } of added) this.#records.set(id, record);
      for (const { id } of removed) this.#records.delete(id);
    });
  }

  /** Those that are lined up with none of these notes, and so are never shown. */
  strayFrom(notes: readonly Note[], links: Links): RoomPhoto[] {
    const frames = new Set(notes.flatMap(({ place }) => (place?.kind === 'real' ? place.frame : [])));
    const roots = new Set(Array.from(frames, (frame) => rootOf(frame, links).root));
    return this.#all.peek().filter(({ frame }) => !roots.has(rootOf(frame, links).root));
  }

  #read(): void {
    const photos = [...this.#records].flatMap(([id, record]) => {
      const parsed = v.safeParse(roomPhotoSchema, record);
      return parsed.success && isId(id) ? { ...parsed.output, id } : [];
    });
    this.#all.value = photos.sort((a, b) => a.takenAt - b.takenAt || (a.id < b.id ? -1 : 1)).slice(-MOST_READ);
  }
}
