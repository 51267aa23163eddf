import { effect, signal, untracked } from '@preact/signals';
import { eraseAtCaret, typeAtCaret } from '../../../commands/editor/caret-keys.ts';
import type { NoteEditor } from '../../../commands/editor/note-editor.ts';
import type { PanelContent } from '../../../scene/headset/panel.ts';
import type { Keyboard } from './keyboard.ts';

// Four rows of ten each, as `KEYS` lays them out. Each set is named on the key that leads to it.
const SETS = [
  { name: 'abc', characters: "1234567890qwertyuiopasdfghjkl'zxcvbnm,.-" },
  { name: '#+=', characters: '!?@#$%&*()/\\:;"_+=<>[]{}|~^`€£¥°¿¡«»…§•×' },
  { name: 'áßø', characters: 'áàâäãåæçčđéèêëęíìîïłñńóòôöõøœßšśúùûüýžźż' },
];

/** Keys below the panel, for a headset on which a text box brings up no keyboard. */
export class PanelKeys implements Keyboard {
  readonly isOpen = signal(false);
  readonly #editor: NoteEditor;
  readonly #set = signal(0);
  readonly #isShifted = signal(false);
  readonly #stopFollowing: () => void;

  constructor(editor: NoteEditor) {
    this.#editor = editor;
    this.#stopFollowing = effect(() => {
      const hasNote = editor.noteId.value !== undefined;
      this.isOpen.value = hasNote && untracked(() => editor.isNew.value);
      this.#set.value = 0;
    });
  }

  open(): void {
    this.isOpen.value = true;
  }

  erase(): void {
    eraseAtCaret(this.#editor, 'character');
  }

  /** The keys always write into the note's text as it is now. */
  makeWay(): void {}

  content(): PanelContent {
    const isShifted = this.#isShifted.value;
    const next = (this.#set.value + 1) % SETS.length;
    const characters = Array.from(SETS[this.#set.value]!.characters, (each) => (isShifted ? capitalOf(each) : each));
    return {
      words: '',
      buttons: [
        ...characters.map((label) => ({ label, run: () => this.#type(label) })),
        { label: 'Shift', run: () => (this.#isShifted.value = !isShifted) },
        { label: SETS[next]!.name, run: () => (this.#set.value = next) },
        { label: 'Space', run: () => this.#type(' ') },
        { label: 'Erase', run: () => this.erase() },
        { label: 'Enter', run: () => this.#type('\n') },
      ],
    };
  }

  dispose(): void {
    this.#stopFollowing();
  }

  #type(character: string): void {
    typeAtCaret(this.#editor, character);
    this.#isShifted.value = false;
  }
}

/** The capital of "ß" is two letters, and a key has room for one. */
function capitalOf(character: string): string {
  const capital = character.toUpperCase();
  return capital.length === 1 ? capital : character;
}
