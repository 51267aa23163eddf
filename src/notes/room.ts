import { computed, signal, type ReadonlySignal } from '@preact/signals';
import * as v from 'valibot';
import * as Y from 'yjs';
import type { Links } from './frames.ts';
import { LocalFacts } from './local-facts.ts';
import { NoteRecords, type NoteChange, type NoteChanges } from './note-records.ts';
import { ARRANGEMENT, hasWords, newId, timeAfter, type FrameId, type Note, type NoteId, type Place } from './note.ts';
import type { PaperName } from './papers.ts';
import { detailsSchema, stamped, type RoomDetails } from './room-details.ts';
import { RoomLinks } from './room-links.ts';
import { RoomPhotos } from './room-photos.ts';
import type { TracedText } from './tracing/traced-text.ts';

export type RoomId = string;
export type { NoteChange, NoteChanges };

/** The origin of the changes that Undo takes back. */
export const BY_PERSON = Symbol('by the person');

export type RoomChange =
  | NoteChange
  | { readonly kind: 'details'; readonly before: Partial<RoomDetails>; readonly after: Partial<RoomDetails> };

const byAge = (a: Note, b: Note): number => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1);
const isBinned = (note: Note): boolean => note.deletedAt !== undefined;

/** One room's Yjs document, read as plain values. docs/formats.md describes what is in it. */
export class Room {
  readonly id: RoomId;
  readonly doc: Y.Doc;
  readonly local = new LocalFacts();
  readonly records: NoteRecords;
  readonly storedLinks: RoomLinks;
  readonly photos: RoomPhotos;
  readonly #detailRecords: Y.Map<unknown>;
  readonly #details = signal<Partial<RoomDetails>>({});
  readonly #pictures: Y.Map<unknown>;

  /** What this device may do, while the room is shared. */
  readonly role = computed(() => (this.local.ending.value ? undefined : this.local.share.value?.role));
  readonly isReadOnly = computed(() => this.role.value === 'read');
  /** Nobody can delete a shared room for the others. */
  readonly details = computed((): Partial<RoomDetails> => {
    const { deletedAt: _, ...undeleted } = this.#details.value;
    return this.role.value ? undeleted : this.#details.value;
  });
  readonly name = computed(() => this.#details.value.name?.trim() || 'My room');
  readonly marker = computed(() => this.#details.value.marker);
  readonly links: ReadonlySignal<Links>;

  /** Oldest first, with those in the bin and those without words. */
  readonly everyNote = computed((): readonly Note[] => [...this.records.notes.value.values()].sort(byAge));
  /** Oldest first. A note without words exists only for whoever is writing it, so it is not among these. */
  readonly notes = computed((): readonly Note[] =>
    this.everyNote.value.filter((note) => !isBinned(note) && hasWords(note)),
  );
  readonly bin = computed((): readonly Note[] =>
    this.everyNote.value.filter((note) => isBinned(note) && hasWords(note)),
  );

  /** Hears of each change that Undo should be able to take back. */
  onPersonChange: (change: RoomChange) => void = () => {};

  constructor(id: RoomId, doc = new Y.Doc()) {
    this.id = id;
    this.doc = doc;
    this.records = new NoteRecords(doc, (origin) => (origin === BY_PERSON ? this.onPersonChange : undefined));
    this.storedLinks = new RoomLinks(doc, () => this.hasBeenShared);
    this.links = this.storedLinks.forest;
    this.photos = new RoomPhotos(doc, () => this.isReadOnly.peek());
    this.#pictures = doc.getMap('pictures');
    this.#detailRecords = doc.getMap('details');
    if (this.#detailRecords.size > 0) this.#details.value = v.parse(detailsSchema, this.#detailRecords.toJSON());
    this.#detailRecords.observe((_, { origin }) => {
      const before = this.#details.peek();
      const after = v.parse(detailsSchema, this.#detailRecords.toJSON());
      if (origin === BY_PERSON) this.onPersonChange({ kind: 'details', before, after });
      this.#details.value = after;
    });
    // A picture may come later than its note, which must then be drawn again.
    this.local.pictures.observe(({ keys }) => {
      const added = [...keys.keys()];
      const waiting = this.everyNote.peek().filter(({ text }) => added.some((picture) => text.includes(picture)));
      if (waiting.length > 0) this.records.reread(waiting.map((note) => note.id));
    });
  }

  /** If so, other devices may hold parts of its document, and it must keep its history. */
  get hasBeenShared(): boolean {
    return this.local.share.peek() !== undefined;
  }

  /** Changes made by the person can be undone. Those that the app makes on its own cannot. */
  setDetails(details: Partial<RoomDetails>, origin?: typeof BY_PERSON): void {
    if (this.isReadOnly.peek()) return;
    const entries = Object.entries(origin === BY_PERSON ? stamped(details, this.#details.peek()) : details);
    this.doc.transact(() => entries.forEach(([key, value]) => this.#detailRecords.set(key, value)), origin);
  }

  /** Whether anything is stored in a frame, a note still without words included. */
  usesFrame(frame: FrameId): boolean {
    const isInFrame = ({ place }: Note): boolean => place?.kind === 'real' && place.frame === frame;
    const others = [this.marker.value, ...this.photos.all.value];
    const hasOther = others.some((other) => other?.frame === frame);
    return this.links.value.has(frame) || hasOther || this.everyNote.value.some(isInFrame);
  }

  /** A note, even one in the bin. Reading it subscribes to nothing. */
  storedNote(id: NoteId): Note | undefined {
    return this.records.notes.peek().get(id);
  }

  /** Nothing for one in the bin. */
  note(id: NoteId): Note | undefined {
    const note = this.records.notes.value.get(id);
    return note && !isBinned(note) ? note : undefined;
  }

  /** A note's text, in a form that lets a place in it be found again after other changes. */
  tracedText(id: NoteId): TracedText | undefined {
    const note = this.storedNote(id);
    return note && this.records.tracedText(note);
  }

  /** A JPEG file that a note's text refers to. */
  picture(id: string): Uint8Array | undefined {
    const picture = this.local.pictures.get(id) ?? this.#pictures.get(id);
    return picture instanceof Uint8Array ? picture : undefined;
  }

  /** A picture never changes, so one that is here already is left alone. Undo leaves it too. */
  addPicture(id: string, jpeg: Uint8Array): void {
    const pictures = this.hasBeenShared ? this.local.pictures : this.#pictures;
    if (!this.picture(id)) pictures.set(id, jpeg);
  }

  /** Not a step to undo: taking back the note's first words hides it again. */
  startNote(place: Place | undefined, paper: PaperName): NoteId {
    const id = newId();
    const now = Date.now();
    this.#changeNotes(undefined, () => {
      if (this.#details.peek().createdAt === undefined) this.#detailRecords.set('createdAt', now);
      this.records.start({ id, text: '', paper, size: 1, place, createdAt: now, editedAt: now });
    });
    return id;
  }

  /** Makes the notes with these ids just as they are given, times included. */
  putNotes(notes: readonly Note[]): void {
    this.#changeNotes(BY_PERSON, () => notes.forEach((note) => this.records.put(note)));
  }

  /** For good, unless it is by the person and they undo it, or somebody else has written in one meanwhile. */
  eraseNotes(ids: readonly NoteId[], origin?: typeof BY_PERSON): void {
    this.#changeNotes(origin, () => ids.forEach((id) => this.records.erase(id)));
  }

  /** To the bin. */
  deleteNote(id: NoteId): void {
    this.changeNote(id, { deletedAt: Date.now() });
  }

  /**
   * Changes only what differs, so that an edit elsewhere in the same text survives. A time for each key would be most
   * of the document, so whoever types may leave it out, and call `stampNote` afterwards.
   */
  setText(id: NoteId, text: string | TracedText, isStamped = true): void {
    if (!this.storedNote(id)) return;
    this.#changeNotes(BY_PERSON, () => {
      if (this.records.setText(id, text) && isStamped) this.records.stamp(id);
    });
  }

  /** Makes now the time of a note's last edit. It is no step to undo. */
  stampNote(id: NoteId): void {
    if (this.storedNote(id)) this.#changeNotes(undefined, () => this.records.stamp(id));
  }

  /** Going in and out of the bin is given no time, or an import would take the note for newer than it is. */
  changeNote(id: NoteId, changes: NoteChanges): void {
    const note = this.storedNote(id);
    if (!note) return;
    const isArranged = ARRANGEMENT.some((key) => key in changes);
    const stamp = isArranged && { arrangedAt: timeAfter(note.arrangedAt) };
    this.#changeNotes(BY_PERSON, () => this.records.change(id, { ...stamp, ...changes }));
  }

  #changeNotes(origin: typeof BY_PERSON | undefined, change: () => void): void {
    if (!this.isReadOnly.peek()) this.doc.transact(change, origin);
  }
}
