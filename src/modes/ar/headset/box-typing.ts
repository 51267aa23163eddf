import { effect } from '@preact/signals';
import { eraseAtCaret } from '../../../commands/editor/caret-keys.ts';
import type { NoteEditor } from '../../../commands/editor/note-editor.ts';
import { caretAt } from '../../../commands/editor/selection.ts';
import { spaceBetween } from '../../../notes/join-words.ts';
import { differenceOf } from '../../../notes/tracing/difference.ts';

/** A stretch of the note that stands for the box. */
interface Entry {
  readonly before: string;
  readonly after: string;
  /** Whether it begins a word, and so may need a space before it. */
  readonly startsWord: boolean;
}

/** Keeps what is typed into a box that starts empty at the open note's caret. A keyboard may rewrite all of the box. */
export class BoxTyping {
  readonly #editor: NoteEditor;
  readonly #stopFollowing: () => void;
  /** Missing once anything else has changed the note or moved its caret, since that must stand. */
  #entry: Entry | undefined;
  /** What the box held at its last key. */
  #typed = '';
  /** Whether the person has put the caret where it is. Then they may be mending a word, and get no space. */
  #isCaretPlaced = false;

  constructor(editor: NoteEditor) {
    let last = editor.note.peek();
    let lastCaret = editor.selection.peek().end;
    this.#editor = editor;
    this.#stopFollowing = effect(() => {
      const note = editor.note.value;
      const caret = editor.selection.value.end;
      const isSameText = note?.id === last?.id && note?.text === last?.text;
      if (isSameText && caret === lastCaret) return;
      this.#entry = undefined;
      this.#isCaretPlaced = isSameText;
      last = note;
      lastCaret = caret;
    });
  }

  /** For when the box has been emptied. */
  restart(): void {
    this.#entry = undefined;
    this.#typed = '';
  }

  /** Takes what the box holds after a key, and returns what it should hold. */
  take(value: string): string {
    const entry = this.#entry ?? this.#entryFoundAgain();
    if (entry) return this.#write(entry, value);
    const { removed, inserted } = differenceOf(this.#typed, value);
    if (inserted !== '') return this.#write(this.#entryAtCaret(), inserted);
    if (removed > 0) this.erase();
    this.restart();
    return '';
  }

  erase(): void {
    eraseAtCaret(this.#editor, 'character');
    this.#isCaretPlaced = true;
  }

  dispose(): void {
    this.#stopFollowing();
  }

  /** A change elsewhere in the note, such as another person's, leaves the box's words just before the caret. */
  #entryFoundAgain(): Entry | undefined {
    const { before, after } = this.#entryAtCaret();
    if (this.#typed === '' || !before.endsWith(this.#typed)) return undefined;
    return { before: before.slice(0, -this.#typed.length), after, startsWord: false };
  }

  #entryAtCaret(): Entry {
    const text = this.#editor.note.value?.text ?? '';
    const { start, end } = this.#editor.selection.value;
    const after = text.slice(end);
    const isInWord = /^[\p{L}\p{N}]/u.test(after);
    return { before: text.slice(0, start), after, startsWord: !this.#isCaretPlaced && !isInWord };
  }

  #write(entry: Entry, typed: string): string {
    const head = entry.before + (entry.startsWord ? spaceBetween(entry.before, typed) : '') + typed;
    const isTaken = this.#editor.type(head + entry.after, caretAt(head.length));
    this.#entry = entry;
    if (isTaken) this.#typed = typed;
    return this.#typed;
  }
}
