import { noteFromHtml } from '../../notes/html/note-from-html.ts';
import { LONGEST_NOTE, type Note } from '../../notes/note.ts';
import { offsetAfter } from '../../notes/tracing/word-diff.ts';
import type { NamedStep } from '../steps.ts';
import type { NoteEditor } from './note-editor.ts';

// The plain text may rightly say more, such as list labels and pictures' descriptions. Past this, words are missing.
const LEAST_SHARE_KEPT = 0.5;

/** Plain words that have been pasted, and the HTML that came with them. */
export interface Pasted {
  /** As it was just afterwards. */
  readonly note: Note;
  readonly start: number;
  readonly text: string;
  readonly html: string;
  readonly step: NamedStep;
}

/** Counts letters and digits, but not those of addresses, which some apps add to their plain text. */
const lettersIn = (text: string): number => text.replace(/https?:\/\/[^\s)]+|[^\p{L}\p{N}]/gu, '').length;

/** What parts the pasted words from those before them on the line, if the plain text begins with any blank space. */
function leadOf(plain: string, before: string): string {
  const blank = plain.slice(0, plain.length - plain.trimStart().length);
  const breaks = blank.replace(/[^\n]/g, '');
  if (breaks !== '') return before === '' || before.endsWith('\n') ? '' : breaks;
  return /\S/.test(before.slice(-1)) ? blank : '';
}

/** The pasted words with their marks, to go between two texts. Nothing if the plain words are the better. */
function formattedWords({ text: plain, html }: Pasted, before: string, after: string): string | undefined {
  // HTML loses the blank space at the ends of a selection, which the plain text has.
  const lead = leadOf(plain, before);
  const trail = plain.slice(plain.trimEnd().length);
  const { text, isFormatted } = noteFromHtml(html, { before: before + lead, after: trail + after });
  if (!isFormatted && plain !== '') return undefined;
  if (lettersIn(text) < LEAST_SHARE_KEPT * lettersIn(plain)) return undefined;
  return (text.startsWith(lead) ? '' : lead) + text.trimEnd() + trail;
}

/** Swaps pasted words for their formatted selves, within the paste's step. Words that have been changed since stay. */
export function formatPasted(editor: NoteEditor, pasted: Pasted): void {
  const { note, text: plain, step } = pasted;
  const now = editor.note.value;
  if (now?.id !== note.id) return;
  const start = offsetAfter(note.text, now.text, pasted.start);
  const end = start + plain.length;
  if (now.text.slice(start, end) !== plain) return;

  const before = now.text.slice(0, start);
  const after = now.text.slice(end);
  const words = formattedWords(pasted, before, after) ?? plain;
  const text = before + words + after;
  const fitsOnlyPlain = plain !== '' && text.length > LONGEST_NOTE;
  if (words === plain || fitsOnlyPlain) return;

  const growth = words.length - plain.length;
  const moved = (offset: number): number => (offset < end ? Math.min(offset, end + growth) : offset + growth);
  const selected = editor.selection.value;
  editor.format(() => ({ text, selection: { start: moved(selected.start), end: moved(selected.end) } }), step);
}
