import { hasWords } from '../notes/note.ts';
import type { Direction } from '../notes/undo/history.ts';
import type { Uses } from './commands.ts';

type Parts = Uses<'notebook' | 'platform' | 'steps' | 'notices' | 'editor'>;

/** Undo and Redo as the person presses them: with the editor kept in step, and a word on what was done. */
export class Undoing {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  undo(): void {
    const { editor } = this.#parts;
    editor.dictation.cancel();
    // The latest thing done was to start that note.
    if (editor.isUnwritten) editor.finish();
    else this.#replay('undo', 'Undone');
  }

  redo(): void {
    this.#replay('redo', 'Redone');
  }

  #replay(direction: Direction, verb: string): void {
    const { notebook, platform, steps, notices, editor } = this.#parts;
    platform.speech.cancelDictations();
    const textBefore = editor.note.value?.text ?? '';
    const here = notebook.room.value;
    const label = steps.replay(direction);
    editor.showChange(textBefore);
    if (editor.note.value && !hasWords(editor.note.value)) editor.leave();
    const room = notebook.room.value;
    if (label) notices.announce(`${verb}: ${label}.${room === here ? '' : ` You are now in “${room.name.value}”.`}`);
  }
}
