import { graphemeAt } from '../../../notes/markdown/grapheme-at.ts';
import { PICTURE } from '../../../notes/markdown/links.ts';

const PICTURES = new RegExp(PICTURE, 'g');

/** On one line, since the panel has room for only a few. */
const flattened = (text: string): string => text.replace(PICTURES, '[photo]').replaceAll('\n', ' ¶ ');

/**
 * The text round the caret as it was typed, with a bar at the caret. The paper hides marks, and may be too far away to
 * read. Each side is cut to `reach` characters.
 */
export function nearCaret(text: string, caret: number, reach: number): string {
  const before = flattened(text.slice(0, caret));
  const after = flattened(text.slice(caret));
  const head = before.length > reach ? `…${before.slice(graphemeAt(before, before.length - reach).start)}` : before;
  const tail = after.length > reach ? `${after.slice(0, graphemeAt(after, reach).start)}…` : after;
  return `${head}|${tail}`;
}
