import { moveCaret, type Stride } from '../../../commands/editor/caret-keys.ts';
import type { NoteEditor } from '../../../commands/editor/note-editor.ts';
import { lineAt, type Way } from '../../../commands/editor/selection.ts';
import { directionOf } from '../../../notes/markdown/direction.ts';
import type { PanelContent } from '../../../scene/headset/panel.ts';
import type { Keyboard } from './keyboard.ts';

/** The keys that move the caret. They are there with either keyboard, since a headset's own may have no arrows. */
export function caretBar(editor: NoteEditor, keyboard: Keyboard): PanelContent {
  const key = (label: string, way: Way, stride: Stride): PanelContent['buttons'][number] => ({
    label,
    run: () => moveCaret(editor, way, stride),
  });
  const { left, right } = waysAcross(editor);
  return {
    words: '',
    buttons: [
      key('Start', 'back', 'note'),
      key('← Word', left, 'word'),
      key('←', left, 'character'),
      key('↑', 'back', 'line'),
      key('↓', 'on', 'line'),
      key('→', right, 'character'),
      key('Word →', right, 'word'),
      key('End', 'on', 'note'),
      { label: 'Erase', run: () => keyboard.erase() },
    ],
  };
}

/** Which way through the open note's text the left and right arrows go. Each line has its own direction. */
export function waysAcross(editor: NoteEditor): { readonly left: Way; readonly right: Way } {
  const text = editor.note.value?.text ?? '';
  const { start, end } = lineAt(text, editor.selection.value.end);
  // A line with no letters goes by the note's first one.
  const isFromTheRight = directionOf(`${text.slice(start, end)}\n${text}`) === 'rtl';
  return isFromTheRight ? { left: 'on', right: 'back' } : { left: 'back', right: 'on' };
}
