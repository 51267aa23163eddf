import { LONGEST_NOTE, hasWords, newId, type Note, type NoteId } from '../../notes/note.ts';
import { BY_PERSON, type Room } from '../../notes/room.ts';
import { differenceOf } from '../../notes/tracing/difference.ts';
import type { TracedText } from '../../notes/tracing/traced-text.ts';

export const TOO_LONG = `A note holds up to ${LONGEST_NOTE.toLocaleString()} characters, so that was not added.`;
export const ONLY_TO_READ = 'This room was shared with you only to read.';

// If the page is closed with the editor open, the note's time of edit is out by this much at most.
const STAMP_EVERY_MS = 30_000;

/** A note from when the editor opens it until it closes. If its words are wiped out, they go to the bin. */
export class OpenNote {
  readonly room: Room;
  readonly id: NoteId;
  readonly isNew: boolean;
  #hasHadWords = false;
  #stampedAt = -Infinity;
  #isStampDue = false;
  /** The note as it was before the latest run of deletions, so that the bin gets more than the last letter. */
  #undeleted: Note | undefined;
  /** The text, while such a run lasts. */
  #shortenedTo: string | undefined;
  #longest = '';
  /** A copy that waits in the bin while the note is blank, in case the page is closed before the editor is. */
  #spare = { id: newId(), text: '' };

  constructor(room: Room, id: NoteId, isNew: boolean) {
    this.room = room;
    this.id = id;
    this.isNew = isNew;
  }

  get text(): string | undefined {
    return this.room.note(this.id)?.text;
  }

  /** Whether it was started just now, and has never had a word. */
  get isUnwritten(): boolean {
    return this.isNew && !this.#hasHadWords && this.text?.trim() === '';
  }

  /** A note that is past the limit already may still be shortened. */
  hasRoomFor(text: string): boolean {
    return text.length <= Math.max(LONGEST_NOTE, this.text?.length ?? 0);
  }

  /** `replaces` is the text to count this as a change of. A recogniser's guesses are left out of it, and so out of the bin. */
  write(written: string | TracedText, replaces?: string): void {
    const stored = this.room.note(this.id);
    if (!stored) return;
    const note = { ...stored, text: replaces ?? stored.text };
    const text = typeof written === 'string' ? written : written.text;
    const isBlank = text.trim() === '';
    this.#hasHadWords ||= hasWords(note) || !isBlank;
    if (hasWords(note) && note.text !== this.#shortenedTo) this.#undeleted = note;
    if (hasWords(note) && note.text.length >= this.#longest.length) this.#longest = note.text;
    this.#shortenedTo = text.length < note.text.length ? text : undefined;
    this.#keepSpare(isBlank ? this.#wiped() : undefined);
    if (text !== stored.text) this.#isStampDue = Date.now() - this.#stampedAt < STAMP_EVERY_MS;
    if (text !== stored.text && !this.#isStampDue) this.#stampedAt = Date.now();
    this.room.setText(this.id, written, !this.#isStampDue);
  }

  /** Gives the note the time of its last words. */
  stamp(): void {
    if (this.#isStampDue) this.room.stampNote(this.id);
    this.#isStampDue = false;
  }

  /** If it is blank and has had words, the note itself takes its copy's place in the bin. */
  binIfWiped(): void {
    const { room, id } = this;
    const spare = room.bin.peek().find((note) => note.id === this.#spare.id);
    if (!spare || this.text?.trim() !== '') return;
    room.setText(id, spare.text);
    room.changeNote(id, { deletedAt: Date.now(), editedAt: spare.editedAt });
    room.eraseNotes([spare.id], BY_PERSON);
  }

  /** What goes to the bin: the words deleted last, and any longer ones that they had been typed over. */
  #wiped(): Note | undefined {
    const note = this.#undeleted;
    const longest = this.#longest;
    if (!note || differenceOf(longest, note.text).removed <= longest.length / 2) return note;
    // A single letter typed over the words was a slip, and is not worth keeping.
    return { ...note, text: note.text.length === 1 ? longest : `${longest}\n\n${note.text}` };
  }

  #keepSpare(wiped: Note | undefined): void {
    const stored = this.room.storedNote(this.#spare.id);
    // Once somebody has restored the copy, it is a note of its own. That may yet happen to one that has been erased.
    const isOwn = stored?.deletedAt !== undefined && stored.text === this.#spare.text;
    if (wiped) {
      this.#spare = { id: isOwn ? stored.id : newId(), text: wiped.text };
      this.room.putNotes([{ ...wiped, id: this.#spare.id, deletedAt: Date.now() }]);
    } else if (isOwn) {
      this.room.eraseNotes([stored.id], BY_PERSON);
    }
  }
}
