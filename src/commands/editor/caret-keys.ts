// What a text box does by itself with its keys, for a headset, where there is no box to see.
import type { Writing } from '../../notes/markdown/formatting.ts';
import { graphemeAt } from '../../notes/markdown/grapheme-at.ts';
import type { NoteEditor } from './note-editor.ts';
import { caretAt, clearOfPhotos, lineAt, type Way } from './selection.ts';

/** How far the caret goes. A line is one as it was typed, and not as the paper wraps it. */
export type Stride = 'character' | 'word' | 'line' | 'note';

const words = new Intl.Segmenter(undefined, { granularity: 'word' });

function byCharacter(text: string, caret: number, way: Way): number {
  if (way === 'on') return graphemeAt(text, caret).end;
  return caret === 0 ? 0 : graphemeAt(text, caret - 1).start;
}

/** To the start of the word before, or the end of the word after. */
function byWord(text: string, caret: number, way: Way): number {
  const found = [...words.segment(text)].filter(({ segment }) => segment.trim() !== '');
  if (way === 'back') return found.findLast(({ index }) => index < caret)?.index ?? 0;
  return found.map(({ index, segment }) => index + segment.length).find((end) => end > caret) ?? text.length;
}

/** To as far along the line above or below. */
function byLine(text: string, caret: number, way: Way): number {
  const line = lineAt(text, caret);
  if (way === 'back' && line.start === 0) return 0;
  if (way === 'on' && line.end === text.length) return text.length;
  const other = lineAt(text, way === 'back' ? line.start - 1 : line.end + 1);
  return graphemeAt(text, Math.min(other.end, other.start + caret - line.start)).start;
}

const STRIDES: Readonly<Record<Stride, (text: string, caret: number, way: Way) => number>> = {
  character: byCharacter,
  word: byWord,
  line: byLine,
  note: (text, _caret, way) => (way === 'back' ? 0 : text.length),
};

const stepped = (text: string, caret: number, way: Way, stride: Stride): number =>
  clearOfPhotos(text, STRIDES[stride](text, caret, way), way);

const writingOf = (editor: NoteEditor): Writing => ({
  text: editor.note.value?.text ?? '',
  selection: editor.selection.value,
});

/** Moves the open note's caret. It never stops inside a character, as a person sees one, or inside a photo. */
export function moveCaret(editor: NoteEditor, way: Way, stride: Stride): void {
  const { text, selection } = writingOf(editor);
  editor.select(caretAt(stepped(text, way === 'back' ? selection.start : selection.end, way, stride)));
}

/** Types at the caret. A line break goes on with a list. */
export function typeAtCaret(editor: NoteEditor, typed: string): void {
  const { text, selection } = writingOf(editor);
  const head = text.slice(0, selection.start) + typed;
  editor.typeKey({ text: head + text.slice(selection.end), selection: caretAt(head.length) }, typed === '\n');
}

/** Erases what is selected, or else what is before the caret. */
export function eraseAtCaret(editor: NoteEditor, stride: 'character' | 'word'): void {
  const { text, selection } = writingOf(editor);
  const { start, end } = selection;
  const head = text.slice(0, start < end ? start : stepped(text, start, 'back', stride));
  const tail = text.slice(end);
  // A word takes the space before it along, unless that is needed to part the words on either side.
  const kept = stride === 'word' && !/^\S/.test(tail) ? head.trimEnd() : head;
  if (kept + tail !== text) editor.typeKey({ text: kept + tail, selection: caretAt(kept.length) }, false);
}
