import { picturesIn, readMarkdown } from '../../notes/markdown.ts';
import type { Note } from '../../notes/note.ts';
import type { PaperRequest } from './letterer.ts';

// More than the tallest paper holds, so that a pasted book costs no more than a full note.
const MOST_CHARACTERS = 3000;
const LONGEST_ADDRESS = 1000;

/** Addresses are hidden, so even this much may fit. It then needs an ellipsis of its own, and no half of a link. */
function shortened(text: string): string {
  if (text.length <= MOST_CHARACTERS) return text;
  const gaps = [' ', '\n'].map((gap) => text.lastIndexOf(gap, MOST_CHARACTERS));
  return `${text.slice(0, Math.max(...gaps, MOST_CHARACTERS - LONGEST_ADDRESS))}…`;
}

/** The part of a note that its paper shows, with the pictures in it. */
export function paperRequest(
  { text: whole, paper }: Note,
  { selection, interim }: Pick<PaperRequest, 'selection' | 'interim'>,
  pictureOf: (id: string) => Uint8Array | undefined,
): PaperRequest {
  // Blank lines at the end count only while the caret is on them.
  const text = shortened(whole.slice(0, Math.max(whole.trimEnd().length, selection?.end ?? 0)));
  const pictures = picturesIn(text).flatMap((id) => {
    const jpeg = pictureOf(id);
    return jpeg ? [[id, jpeg] as const] : [];
  });
  return {
    kind: 'paper',
    text,
    lines: readMarkdown(text),
    paper,
    pictures: Object.fromEntries(pictures),
    selection,
    interim,
  };
}
