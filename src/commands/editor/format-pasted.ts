import { noteFromHtml } from '../../notes/html/note-from-html.ts';
import { LONGEST_NOTE, type Note } from '../../notes/note.ts';
import { offsetAfter } from '../../notes/tracing/word-diff.ts';
import type { NamedStep } from '../steps.ts';
import type { NoteEditor } from './note-editor.ts';

/** Plain words that have been pasted, and the HTML that came with them. */
export interface Pasted {
  /** As it was just afterwards. */
  readonly note: Note;
  readonly start: number;
  readonly text: string;
  readonly html: string;
  readonly step: NamedStep;
}

/** Swaps pasted words for their formatted selves, within the paste's step. If they have been changed since, they stay. */
export function formatPasted(editor: NoteEditor, { note, start: pastedAt, text: plain, html, step }: Pasted): void {
  const now = editor.note.value;
  if (now?.id !== note.id) return;
  const start = offsetAfter(note.text, now.text, pastedAt);
  const end = start + plain.length;
  if (now.text.slice(start, end) !== plain) return;

  const before = now.text.slice(0, start);
  const after = now.text.slice(end);
  // HTML loses the blank space at the ends of a selection, which the plain text has.
  const lead = /^ (?=\S)/.test(plain) && /\S$/.test(before) ? ' ' : '';
  const trail = plain.slice(plain.trimEnd().length);
  const converted = noteFromHtml(html, { before: before + lead, after: trail + after });
  if (!converted.isFormatted && plain !== '') return;
  const words = (converted.text.startsWith(lead) ? '' : lead) + converted.text.trimEnd() + trail;
  const text = before + words + after;
  if (text === now.text || (plain !== '' && text.length > LONGEST_NOTE)) return;
  const growth = words.length - plain.length;
  const moved = (offset: number): number => (offset < end ? Math.min(offset, start + words.length) : offset + growth);
  const { selection } = editor;
  const range = { start: moved(selection.value.start), end: moved(selection.value.end) };
  editor.format(() => ({ text, selection: range }), step);
}
