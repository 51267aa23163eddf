import { signal, type ReadonlySignal } from '@preact/signals';
import * as Y from 'yjs';
import { areEqual } from '../text/equal.ts';
import { deletedAtOf, isRecord, readRecord, setStanding, standingOf, textOf, type NoteRecord } from './note-record.ts';
import { ARRANGEMENT, hasWords, timeAfter, type Note, type NoteId } from './note.ts';
import { TextTraces } from './tracing/text-traces.ts';
import { retraced, splicesBetween, type TracedText } from './tracing/traced-text.ts';

export type NoteChanges = Partial<Omit<Note, 'id' | 'text'>>;

export interface NoteChange {
  readonly kind: 'note';
  readonly before: Note | undefined;
  readonly after: Note | undefined;
  /** Whether the note was put or erased as a whole, and not edited. */
  readonly isWhole: boolean;
  /** Missing unless its words changed. */
  readonly words?: { readonly before: TracedText; readonly after: TracedText };
}

const FIELDS = [...ARRANGEMENT, 'createdAt', 'editedAt', 'arrangedAt', 'deletedAt'] as const;

/** A place that has not changed keeps its identity, so that typing never makes the room's surfaces be worked out again. */
const keepingPlace = (note: Note, before: Note | undefined): Note =>
  before?.place && areEqual(before.place, note.place) ? { ...note, place: before.place } : note;

/** The notes in a room's document. `Room` makes each call that writes inside a transaction. */
export class NoteRecords {
  readonly #records: Y.Map<unknown>;
  readonly #notes = signal<ReadonlyMap<NoteId, Note>>(new Map());
  readonly #traces = new TextTraces();
  /** Notes that were started here and have never had a word. Undo drops such a note, so its changes are no steps. */
  readonly #unwritten = new Set<NoteId>();
  /** The texts of the notes that the running transaction has written in, as they were before it. */
  readonly #textsBefore = new Map<NoteId, TracedText>();
  /** The notes that the running transaction has put or erased. */
  readonly #wholes = new Set<NoteId>();

  /** All but the erased ones. A note that has not changed keeps its identity, so the scene and the list skip it. */
  readonly notes: ReadonlySignal<ReadonlyMap<NoteId, Note>> = this.#notes;

  /** `listenerFor` gives whoever is to hear of a transaction's changes, by its origin. */
  constructor(doc: Y.Doc, listenerFor: (origin: unknown) => ((change: NoteChange) => void) | undefined) {
    this.#records = doc.getMap('notes');
    this.reread(this.#records.keys());
    this.#records.observeDeep((events, { origin }) => {
      for (const event of events) if (event instanceof Y.YTextEvent) this.#traces.follow(String(event.path[0]), event);
      const changed = events.flatMap(({ path, keys }) => (path.length > 0 ? [String(path[0])] : [...keys.keys()]));
      this.reread(changed, listenerFor(origin));
    });
    doc.on('afterTransaction', () => {
      this.#textsBefore.clear();
      this.#wholes.clear();
    });
  }

  /** Even of an erased note. */
  record(id: NoteId): NoteRecord | undefined {
    const record = this.#records.get(id);
    return isRecord(record) ? record : undefined;
  }

  tracedText({ id, text }: Note): TracedText {
    return this.#traces.of(id, text);
  }

  start(note: Note): void {
    this.#unwritten.add(note.id);
    this.put(note);
  }

  /** One that is there already changes only where it differs, so that what others do to it meanwhile survives. */
  put(note: Note): void {
    const { id, text } = note;
    const known = this.record(id);
    this.#wholes.add(id);
    if (known && textOf(known)) this.setText(id, text);
    else this.#records.set(id, new Y.Map([['text', new Y.Text(text)]]));
    this.change(id, Object.fromEntries(FIELDS.map((key) => [key, note[key]])));
  }

  erase(id: NoteId): void {
    const record = this.record(id);
    if (!record) return;
    this.#wholes.add(id);
    // Nobody else has seen a note that never had words, so nobody can be writing in it.
    if (this.#unwritten.has(id)) this.#records.delete(id);
    else setStanding(record, deletedAtOf(record) ?? Date.now(), true);
  }

  /** Changes only what differs. Returns whether anything did. */
  setText(id: NoteId, text: string | TracedText): boolean {
    const record = this.record(id);
    const shared = record && textOf(record);
    if (!record || !shared) return false;
    const before = this.#traces.of(id, shared.toJSON());
    const after = typeof text === 'string' ? retraced(before, text) : text;
    this.#traces.expect(id, after);
    if (after.text === before.text) return false;

    if (!this.#textsBefore.has(id)) this.#textsBefore.set(id, before);
    const deletedAt = deletedAtOf(record);
    const isErased = standingOf(record) === 'erased';
    for (const { start, removed, inserted } of splicesBetween(before, after)) {
      shared.delete(start, removed);
      shared.insert(start, inserted);
    }
    setStanding(record, deletedAt, isErased);
    return true;
  }

  change(id: NoteId, changes: NoteChanges): void {
    const record = this.record(id);
    if (!record) return;
    const { deletedAt, ...fields } = changes;
    for (const [key, value] of Object.entries(fields)) {
      if (value === undefined) record.delete(key);
      else if (!areEqual(value, record.get(key))) record.set(key, value);
    }
    if ('deletedAt' in changes) setStanding(record, deletedAt);
  }

  stamp(id: NoteId): void {
    this.change(id, { editedAt: timeAfter(this.#notes.peek().get(id)?.editedAt) });
  }

  /** Gives these notes a new identity, with what the document now says of them. */
  reread(ids: Iterable<NoteId>, listener?: (change: NoteChange) => void): void {
    const notes = new Map(this.#notes.peek());
    for (const id of new Set(ids)) {
      const record = this.record(id);
      const read = record && standingOf(record) !== 'erased' ? readRecord(id, record) : undefined;
      const before = notes.get(id);
      const after = read && keepingPlace(read, before);
      if (after && hasWords(after)) this.#unwritten.delete(id);
      if (listener && !this.#unwritten.has(id))
        listener({ kind: 'note', before, after, isWhole: this.#wholes.has(id), words: this.#wordsOf(before, after) });
      if (after) notes.set(id, after);
      else notes.delete(id);
    }
    this.#notes.value = notes;
  }

  #wordsOf(before: Note | undefined, after: Note | undefined): NoteChange['words'] {
    if (!before || !after || before.text === after.text) return undefined;
    return { before: this.#textsBefore.get(before.id) ?? this.tracedText(before), after: this.tracedText(after) };
  }
}
