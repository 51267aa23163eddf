/**
 * Turns HTML into a note's text, with its links, emphasis, headings and lists as the note's own marks. It needs no
 * DOM, and runs and fetches nothing. Its parser is large, so import it on demand.
 *
 *     noteFromHtml('<ul><li>Buy <b>milk</b></li></ul>').text; // '- Buy **milk**'
 */
import { readLineMark } from '../markdown/line-mark.ts';
import { MarkWriter, type Neighbours } from './mark-writer.ts';
import { readHtml } from './read-html.ts';
import type { RichLine, Run } from './rich-line.ts';

export interface Converted {
  readonly text: string;
  /** Whether the HTML gave it any marks. If not, a plain text that came with the HTML is the more exact. */
  readonly isFormatted: boolean;
}

const ALONE: Neighbours = { before: '', after: '' };

const wordsOf = (runs: readonly Run[]): string => runs.map(({ text }) => text).join('');

/** The lines as they go between the two halves of one that is there already. A mark is for a whole line. */
function setBetween(lineStart: string, lineEnd: string, lines: readonly RichLine[]): readonly RichLine[] {
  const [first, ...rest] = lines;
  if (!first?.mark) return lines;
  const unmarked = [{ ...first, mark: '' }, ...rest];
  if (rest.length === 0) return lineStart + lineEnd === '' ? lines : unmarked;
  if (lineStart === '') return lines;
  const isBareMark = readLineMark(lineStart).markLength === lineStart.length;
  return isBareMark ? unmarked : [{ mark: '', runs: [] }, ...lines];
}

/** `into` is the text before and after the place where it will go, since that decides which marks count. */
export function noteFromHtml(html: string, into: Neighbours = ALONE): Converted {
  const lineStart = into.before.slice(into.before.lastIndexOf('\n') + 1);
  const lineEnd = into.after.split('\n', 1)[0]!;
  const lines = setBetween(lineStart, lineEnd, readHtml(html));
  const writer = new MarkWriter();
  const written = lines.map(({ mark, runs }, index) => {
    const before = index === 0 ? lineStart.slice(readLineMark(lineStart).markLength) : '';
    const after = index === lines.length - 1 ? lineEnd : '';
    return mark + writer.write(runs, { before, after });
  });
  return {
    text: written.join('\n').toWellFormed(),
    isFormatted: written.some((line, index) => line !== wordsOf(lines[index]!.runs)),
  };
}
