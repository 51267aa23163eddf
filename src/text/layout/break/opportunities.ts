// Where a line may end. Dictionaries and hyphenators cost more than shaping does, so they are asked only about the word
// that a line happens to end in.
import { LineBreaker } from 'linebreak';
import { segmentAt } from '../../unicode/segment-at.ts';
import { DICTIONARY, traitsOf } from '../../unicode/traits.ts';
import { BREAK, GRAPHEME, rangeKey, type Paragraph } from '../shape/paragraph.ts';

const SPACE = 0x20;
const COMMA = 0x2c;
const FULL_STOP = 0x2e;
const SOFT_HYPHEN = 0xad;
const LETTER_OR_DIGIT = /^[\p{L}\p{N}]/u;
// A long stretch without spaces goes to the dictionary in blocks of this many characters, to keep the time linear.
const BLOCK_LENGTH = 256;
// The characters added on each side of a block, so that the words at its edges are seen whole.
const BLOCK_MARGIN = 48;

/** Finds words in any script. In those that are written without spaces it uses a dictionary. */
export const wordSegmenter = new Intl.Segmenter('th', { granularity: 'word' });

const needsDictionary = (text: string, at: number): boolean =>
  at >= 0 && at < text.length && (traitsOf(text.charCodeAt(at)) & DICTIONARY) !== 0;

const isAsciiLetter = (unit: number): boolean => (unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a;
const isWordEnd = (unit: number): boolean => isAsciiLetter(unit) || unit === COMMA || unit === FULL_STOP;

/** Whether the grapheme at an offset is a letter or digit, outside the scripts that a dictionary breaks. */
function isLetterAt(text: string, at: number): boolean {
  return LETTER_OR_DIGIT.test(text.slice(at, at + 2)) && !needsDictionary(text, at);
}

/** Whether `keep-all` holds together the two graphemes that meet at an offset. */
function isKeptTogether({ text, marks, attributes }: Paragraph, at: number): boolean {
  if (attributes.wordBreak !== 'keep-all') return false;
  let before = at - 1;
  while (before > 0 && !(marks[before]! & GRAPHEME)) before--;
  return isLetterAt(text, before) && isLetterAt(text, at);
}

function markBreaks(paragraph: Paragraph): void {
  const { text, marks, memo } = paragraph;
  const breaker = new LineBreaker(text);
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) {
    const at = found.position;
    if (marks[at]! & GRAPHEME && !isKeptTogether(paragraph, at)) marks[at]! |= BREAK;
  }
  memo.hasBreaks = true;
}

/**
 * Whether UAX #14 allows a break at an offset. Among ASCII words and spaces the answer is simple, so the whole
 * algorithm runs over the paragraph only once a line ends near anything else.
 */
function isBreak(paragraph: Paragraph, at: number): boolean {
  const { text, marks, memo } = paragraph;
  if (!memo.hasBreaks) {
    const before = text.charCodeAt(at - 1);
    const after = text.charCodeAt(at);
    if (isWordEnd(before) && (isWordEnd(after) || after === SPACE)) return false;
    if (before === SPACE && isAsciiLetter(after) && isWordEnd(text.charCodeAt(at - 2)))
      return (marks[at]! & GRAPHEME) !== 0;
    markBreaks(paragraph);
  }
  return (marks[at]! & BREAK) !== 0;
}

/**
 * Where the word at an offset starts, in a script without spaces. `isBreak` is false for the first word of such a
 * stretch, since UAX #14 decides whether a line may end before that.
 */
function wordStart(paragraph: Paragraph, offset: number): { start: number; isBreak: boolean } {
  const { text } = paragraph;
  const blockStart = offset - (offset % BLOCK_LENGTH);
  let from = offset;
  let to = offset;
  while (from > blockStart - BLOCK_MARGIN && needsDictionary(text, from - 1)) from--;
  while (to < blockStart + BLOCK_LENGTH + BLOCK_MARGIN && needsDictionary(text, to)) to++;
  paragraph.memo.words ??= new Map<number, Intl.Segments>();
  const memo = paragraph.memo.words;
  const key = rangeKey(from, to);
  if (!memo.has(key)) memo.set(key, wordSegmenter.segment(text.slice(from, to)));
  const start = from + segmentAt(memo.get(key)!, offset - from)!.index;
  return { start, isBreak: start > from };
}

/** The last place after `start`, up to `limit`, at which a line may end with no hyphen added. -1 if there is none. */
export function lastBreak(paragraph: Paragraph, start: number, limit: number): number {
  const { text, marks, traits, attributes } = paragraph;
  for (let at = limit; at > start; at--) {
    if (isBreak(paragraph, at) && !(attributes.hyphens === 'none' && endsInSoftHyphen(paragraph, at))) return at;
    if (!(traits & DICTIONARY) || !needsDictionary(text, at) || !needsDictionary(text, at - 1)) continue;
    const found = wordStart(paragraph, at);
    const earliest = Math.max(start, found.start);
    while (at > earliest && !isBreak(paragraph, at)) at--;
    if (at > start && (isBreak(paragraph, at) || (found.isBreak && marks[at]! & GRAPHEME))) return at;
  }
  return -1;
}

/** Whether the character before an offset is a soft hyphen. */
export const endsInSoftHyphen = ({ text }: Paragraph, offset: number): boolean =>
  text.charCodeAt(offset - 1) === SOFT_HYPHEN;
