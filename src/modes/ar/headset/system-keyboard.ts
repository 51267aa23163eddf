import { effect, untracked } from '@preact/signals';
import { moveCaret, type Stride } from '../../../commands/editor/caret-keys.ts';
import type { NoteEditor } from '../../../commands/editor/note-editor.ts';
import type { Way } from '../../../commands/editor/selection.ts';
import { BoxTyping } from './box-typing.ts';
import { waysAcross } from './caret-bar.ts';
import type { Keyboard } from './keyboard.ts';

/**
 * A Quest shows its keyboard, with its own dictation, when a text box takes the focus. Its first key replaces all that
 * the box held, so the box starts empty each time, and what is typed goes in at the note's caret.
 */
export class SystemKeyboard implements Keyboard {
  readonly #box = Object.assign(document.createElement('textarea'), { className: 'unseen', ariaLabel: 'Note text' });
  readonly #editor: NoteEditor;
  readonly #typing: BoxTyping;
  readonly #stopFollowing: () => void;

  constructor(editor: NoteEditor) {
    this.#editor = editor;
    this.#typing = new BoxTyping(editor);
    document.body.append(this.#box);
    this.#box.oninput = () => this.#takeTyped();
    this.#box.onkeydown = (event) => this.#onKey(event);
    this.#stopFollowing = effect(() => {
      this.#box.blur();
      if (editor.noteId.value !== undefined) untracked(() => editor.isNew.value && this.open());
    });
  }

  open(): void {
    this.#box.blur();
    this.#box.value = '';
    this.#typing.restart();
    this.#box.focus({ preventScroll: true });
  }

  erase(): void {
    this.#typing.erase();
  }

  makeWay(): void {
    this.#box.blur();
  }

  dispose(): void {
    this.#stopFollowing();
    this.#typing.dispose();
    this.#box.remove();
  }

  #takeTyped(): void {
    const wanted = this.#typing.take(this.#box.value);
    // Setting it, even to what it holds, may end an input method's composition.
    if (wanted !== this.#box.value) this.#box.value = wanted;
  }

  /** The keys that would only act on the box act on the note. A paired keyboard has them all. */
  #onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const move = this.#moveFor(event);
    if (move) moveCaret(this.#editor, ...move);
    else if (event.key === 'Backspace' && this.#box.value === '') this.erase();
    else return;
    event.preventDefault();
  }

  #moveFor({ key, ctrlKey, altKey }: KeyboardEvent): readonly [Way, Stride] | undefined {
    const { left, right } = waysAcross(this.#editor);
    const across = ctrlKey || altKey ? 'word' : 'character';
    const moves: Readonly<Record<string, readonly [Way, Stride]>> = {
      ArrowLeft: [left, across],
      ArrowRight: [right, across],
      ArrowUp: ['back', 'line'],
      ArrowDown: ['on', 'line'],
      Home: ['back', 'note'],
      End: ['on', 'note'],
    };
    return moves[key];
  }
}
