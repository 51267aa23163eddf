import { LONGEST_NOTE, hasWords, newId, type Note, type NoteId } from './note.ts';
import { BY_PERSON, type Room } from './room.ts';

/** One spell of writing in a note, from the editor opening to its closing. Words that it wipes out go to the bin. */
export class Edit {
  readonly room: Room;
  readonly id: NoteId;
  readonly isNew: boolean;
  /** The note when it had the most words. Deleting leaves fewer and fewer, and the bin should not get the last letter. */
  #fullest: Note | undefined;
  /** Of a copy that waits in the bin while the note is blank, in case the page is closed before the editor is. */
  readonly #spareId = newId();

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
    return this.isNew && !this.#fullest && this.text?.trim() === '';
  }

  /** A note that is past the limit already may still be shortened. */
  hasRoomFor(text: string): boolean {
    return text.length <= Math.max(LONGEST_NOTE, this.text?.length ?? 0);
  }

  write(text: string): void {
    const { room } = this;
    const note = room.note(this.id);
    if (!note) return;
    if (hasWords(note) && note.text.length >= (this.#fullest?.text.length ?? 0)) this.#fullest = note;
    if (text.trim() !== '') room.eraseNotes([this.#spareId], BY_PERSON);
    else if (this.#fullest) room.putNotes([{ ...this.#fullest, id: this.#spareId, deletedAt: Date.now() }]);
    room.setText(this.id, text);
  }

  /** If it is blank and has had words, the note itself takes its copy's place in the bin. */
  binIfWiped(): void {
    const { room, id } = this;
    const fullest = this.#fullest;
    if (!fullest || this.text?.trim() !== '' || !room.bin.peek().some((note) => note.id === this.#spareId)) return;
    room.setText(id, fullest.text);
    room.changeNote(id, { deletedAt: Date.now(), editedAt: fullest.editedAt });
    room.eraseNotes([this.#spareId], BY_PERSON);
  }
}
