// Edits that put Markdown's marks into a note, for people who would rather not type them.
import type { TextRange } from '../text/attributed/attributed-text.ts';
import { readMarkdown } from './markdown.ts';

export interface Writing {
  readonly text: string;
  readonly selection: TextRange;
}

const PREFIXES = { heading: '# ', bullet: '- ', checkbox: '- [ ] ' };

function prefixLength(line: string): number {
  const { kind, stretches } = readMarkdown(line)[0]!;
  return kind === 'plain' ? 0 : stretches[0]!.end;
}

const lineStartAt = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

/** The selected words of each line, without its list marker. Marks reach no further than a line. */
function piecesOf({ text, selection }: Writing): TextRange[] {
  let { start: from, end: to } = selection;
  if (from === to) {
    from -= /[\p{L}\p{M}\p{N}]*$/u.exec(text.slice(Math.max(0, from - 100), from))![0].length;
    to += /^[\p{L}\p{M}\p{N}]*/u.exec(text.slice(to))![0].length;
    return [{ start: from, end: to }];
  }
  return readMarkdown(text).flatMap((line) => {
    let [start, end] = [
      Math.max(from, line.start + prefixLength(text.slice(line.start, line.end))),
      Math.min(to, line.end),
    ];
    while (end > start && /\s/.test(text[end - 1]!)) end--;
    while (end > start && /\s/.test(text[start]!)) start++;
    return end > start ? [{ start, end }] : [];
  });
}

/** Puts marks round the selection, or round the word at the caret. If they are there already, takes them off. */
export function toggleMarks(writing: Writing, mark: string): Writing {
  const pieces = piecesOf(writing);
  let [{ text }, firstShift] = [writing, 0];
  for (const piece of pieces.toReversed()) {
    const words = text.slice(piece.start, piece.end);
    const start = piece.start + (words.startsWith(mark) ? mark.length : 0);
    const end = Math.max(start, piece.end - (words.endsWith(mark) ? mark.length : 0));
    const isMarked = text.endsWith(mark, start) && text.startsWith(mark, end);
    firstShift = isMarked ? start - mark.length - piece.start : mark.length;
    text = isMarked
      ? text.slice(0, start - mark.length) + text.slice(start, end) + text.slice(end + mark.length)
      : text.slice(0, piece.start) + mark + words + mark + text.slice(piece.end);
  }
  if (!pieces[0]) return writing;
  const start = pieces[0].start + firstShift;
  const grown = text.length - writing.text.length;
  return { text, selection: { start, end: Math.max(start, pieces.at(-1)!.end + grown - firstShift) } };
}

/** Makes the selected lines of a kind, or plain again if the first is of it already. */
export function toggleLines({ text, selection }: Writing, kind: keyof typeof PREFIXES): Writing {
  const [from, to] = [lineStartAt(text, selection.start), `${text}\n`.indexOf('\n', selection.end)];
  const lines = text.slice(from, to).split('\n');
  const prefix = readMarkdown(lines[0]!)[0]!.kind === kind ? '' : PREFIXES[kind];
  const before = text.slice(0, from) + lines.map((line) => prefix + line.slice(prefixLength(line))).join('\n');
  return { text: before + text.slice(to), selection: { start: before.length, end: before.length } };
}

/** After a line break has been typed: begins the list's next item, or ends the list if its last one was empty. */
export function continueList(writing: Writing): Writing {
  const {
    text,
    selection: { start: caret },
  } = writing;
  const from = lineStartAt(text, caret - 1);
  const line = text.slice(from, caret - 1);
  const prefix = line.slice(0, prefixLength(line));
  if (text[caret - 1] !== '\n' || prefix === '' || prefix.startsWith('#')) return writing;
  const next = prefix.replace(/\[x\]/i, '[ ]').replace(/\d+/, (number) => String(Number(number) + 1));
  const before = prefix === line ? text.slice(0, from) : text.slice(0, caret) + next;
  return { text: before + text.slice(caret), selection: { start: before.length, end: before.length } };
}

/** A photo is one thing on the paper, so deleting any of the marks that stand for it deletes them all. */
export function deleteWholePictures(before: string, writing: Writing): Writing {
  // Only the caret tells which of two like stretches went.
  const [{ start }, removed] = [writing.selection, before.length - writing.text.length];
  const isDeletion = removed > 0 && before.slice(0, start) + before.slice(start + removed) === writing.text;
  if (!isDeletion || !before.includes('(photo:')) return writing;
  let [from, to] = [start, start + removed];
  for (const picture of readMarkdown(before).flatMap(({ stretches }) => stretches)) {
    if (!picture.picture || picture.start >= start + removed || picture.end <= start) continue;
    [from, to] = [Math.min(from, picture.start), Math.max(to, picture.end)];
  }
  if (to - from === removed) return writing;
  return { text: before.slice(0, from) + before.slice(to), selection: { start: from, end: from } };
}
