import { batch, type ReadonlySignal } from '@preact/signals';
import { toggleCheckbox } from '../notes/markdown/markdown.ts';
import { newId, timeAfter, type Note, type NoteId } from '../notes/note.ts';
import { copyPictures, type Notebook } from '../notes/notebook.ts';
import type { RollWords } from '../notes/roll.ts';
import { BY_PERSON, type NoteChanges, type Room } from '../notes/room.ts';
import type { TracedText } from '../notes/tracing/traced-text.ts';
import { History, type Direction, type Reversible, type StepOptions } from '../notes/undo/history.ts';
import type { OpenNote } from './editor/open-note.ts';

/** What a step is called after "Undone:", and which changes join it. */
export interface NamedStep extends StepOptions {
  readonly label: string;
}

/** Every change that Undo can take back. Nothing else opens a step, and nothing else can reach the history. */
export class Steps {
  readonly canUndo: ReadonlySignal<boolean>;
  readonly canRedo: ReadonlySignal<boolean>;
  readonly #notebook: Notebook;
  readonly #history: History;

  constructor(notebook: Notebook, history = new History(notebook)) {
    this.#notebook = notebook;
    this.#history = history;
    this.canUndo = history.canUndo;
    this.canRedo = history.canRedo;
  }

  /** Undoes or redoes a step, and goes to its room so that the person sees it. Returns the step's label. */
  replay(direction: Direction): string | undefined {
    return batch(() => {
      const here = this.#notebook.room.value;
      const step = this.#history.replay(direction);
      const rooms = step?.parts.flatMap(({ room }) => room ?? []) ?? [];
      if (rooms[0] && !rooms.includes(here)) this.#notebook.choose(rooms[0]);
      return step?.label;
    });
  }

  /** Makes a room with the next free number as its name, and opens it. */
  createRoom(): void {
    const names = new Set(this.#notebook.rooms.value.map((room) => room.name.value));
    let number = names.size + 1;
    while (names.has(`Room ${number}`)) number++;
    this.#history.step('new room', () => {
      const room = this.#notebook.roomWithId(newId());
      room.setDetails({ name: `Room ${number}`, createdAt: Date.now() }, BY_PERSON);
      this.#notebook.choose(room);
    });
  }

  /** Renamings with the same key are one step. */
  renameRoom(room: Room, name: string, key?: unknown): void {
    this.#history.step('renaming the room', () => room.setDetails({ name }, BY_PERSON), { key });
  }

  deleteRoom(room: Room): void {
    this.#history.step('deleting the room', () => room.setDetails({ deletedAt: Date.now() }, BY_PERSON));
  }

  restoreRoom(room: Room): void {
    this.#history.step('restoring the room', () => room.setDetails({ deletedAt: undefined }, BY_PERSON));
  }

  /** Without words, the room goes back to the sample roll. Changes with the same key are one step. */
  setRoll(room: Room, roll: RollWords | undefined, key?: unknown): void {
    this.#history.step('the roll’s words', () => room.setDetails({ roll }, BY_PERSON), { key });
  }

  /** A room is erased by ending its time in the bin. */
  emptyBin(): void {
    this.#history.step('emptying the bin', () => {
      for (const room of this.#notebook.binnedRooms.value) room.setDetails({ deletedAt: 0 }, BY_PERSON);
      for (const room of this.#notebook.rooms.value) {
        const ids = room.bin.value.map(({ id }) => id);
        room.eraseNotes(ids, BY_PERSON);
      }
    });
  }

  /** Changes the open note's text. `replaces` is as for `OpenNote.write`. */
  write(open: OpenNote, text: string | TracedText, { label, key }: NamedStep, replaces?: string): void {
    this.#history.step(label, () => open.write(text, replaces), { key, owner: open });
  }

  /** If the note has been left blank, one Undo takes back both its going to the bin and its last change. */
  binIfWiped(open: OpenNote): void {
    this.#history.extend(open, 'deleting the note', () => open.binIfWiped());
  }

  /** Changes the text of a note that is not open. */
  setText(room: Room, id: NoteId, text: string, label: string): void {
    this.#history.step(label, () => room.setText(id, text));
  }

  /** Ticks or unticks the box of the line that starts at an offset. */
  tick(room: Room, { id, text }: Note, lineStart: number): void {
    this.setText(room, id, toggleCheckbox(text, lineStart), 'ticking');
  }

  changeNote(room: Room, id: NoteId, changes: NoteChanges, step: NamedStep): void {
    this.#history.step(step.label, () => room.changeNote(id, changes), step);
  }

  addDuplicate(room: Room, copy: Note): void {
    this.#history.step('duplicating the note', () => room.putNotes([copy]));
  }

  deleteNote(room: Room, id: NoteId): void {
    this.#history.step('deleting the note', () => room.deleteNote(id));
  }

  restoreNote(room: Room, id: NoteId): void {
    this.changeNote(room, id, { deletedAt: undefined }, { label: 'restoring the note' });
  }

  /** For a note that somebody else has erased, or moved away. */
  putBack(room: Room, note: Note): void {
    this.#history.step('restoring the note', () => room.putNotes([note]));
  }

  /** A place in one room means nothing in another, so there the note waits to be stuck. Undo brings later edits back with it. */
  moveNote({ id, place }: Note, from: Room, to: Room): void {
    const carry = (source: Room, target: Room, newPlace: Note['place']): void => {
      const note = source.storedNote(id);
      if (!note || source.isReadOnly.value || target.isReadOnly.value) return;
      // Somebody may have written in it just as it left, so that it also stayed. Neither's words may replace the other's.
      const stayed = target.storedNote(id);
      const moved = { ...note, place: newPlace, arrangedAt: timeAfter(note.arrangedAt) };
      const isSuperseded = stayed?.deletedAt === undefined && stayed?.text.includes(note.text);
      copyPictures(note.text, source, target);
      if (!stayed) target.putNotes([moved]);
      else if (!isSuperseded) target.putNotes([{ ...moved, id: newId() }]);
      source.eraseNotes([id]);
      this.#notebook.open(from);
    };
    this.#history.perform('moving the note to another room', {
      undo: () => carry(to, from, place),
      redo: () => carry(from, to, undefined),
    });
  }

  /** In a shared room, for everyone. Its file goes at the next tidying. */
  removePhoto({ photos }: Room, id: string): void {
    const removed = photos.all.peek().filter((photo) => photo.id === id);
    this.#history.perform('removing the photo', {
      undo: () => photos.change(removed),
      redo: () => photos.change([], removed),
    });
  }

  /** All that `merge` changes is one step. It passes what is neither a note nor a room's details to `record`. */
  import<Tally>(merge: (record: (part: Reversible) => void) => Tally): Tally {
    return this.#history.step('the import', () => merge((part) => this.#history.record(part)));
  }

  /** `change` lines a room up, and returns the way back unless it changed nothing. `session` is for `forgetLineUps`. */
  lineUp(session: object, label: string, change: () => Reversible | undefined): void {
    const changeAndRecord = (): void => {
      const part = change();
      if (part) this.#history.record(part);
    };
    this.#history.step(label, changeAndRecord, { owner: session });
  }

  /** A line-up means nothing outside the session in which it was made. */
  forgetLineUps(session: object): void {
    this.#history.forget(session);
  }
}
