import type { Hyphenator } from '../../options.ts';
import { GRAPHEME, itemAt, type Paragraph } from '../../shape/paragraph.ts';

const SHORTEST_HYPHENATED = 4;
// Anything longer is not a word, and would make the hyphenator slow.
const LONGEST_HYPHENATED = 100;
const LETTER = /[\p{L}\p{M}\xad]/u;

/** Whether a language tag is `general` or a variety of it, as `en-GB` is of `en`. */
const isVarietyOf = (tag: string, general: string): boolean =>
  `${tag}-`.toLowerCase().startsWith(`${general}-`.toLowerCase());

/** The first hyphenator that covers a language, or else one for another variety of it. With no language, the first. */
function hyphenatorFor(language: string | undefined, hyphenators: readonly Hyphenator[]): Hyphenator | undefined {
  if (!language) return hyphenators[0];
  const covering = hyphenators.find((each) => isVarietyOf(language, each.language));
  return covering ?? hyphenators.find((each) => isVarietyOf(each.language, language.split('-')[0]!));
}

/** The places at which the word from `start` to `end` may be hyphenated, in order. */
function pointsInWord(paragraph: Paragraph, start: number, end: number): readonly number[] {
  const { text, marks, styles } = paragraph;
  const word = text.slice(start, end);
  // The author of a word with soft hyphens has already said where it may break.
  if (word.length < SHORTEST_HYPHENATED || word.length > LONGEST_HYPHENATED || word.includes('\xad')) return [];

  paragraph.memo.hyphens ??= new Map<number, readonly number[]>();
  const memo = paragraph.memo.hyphens;
  if (!memo.has(start)) {
    const hyphenator = hyphenatorFor(itemAt(paragraph, start).style.language, styles.options.hyphenators!);
    const points = (hyphenator?.hyphenate(word) ?? [])
      .map((at) => start + at)
      .filter((at) => at > start && at < end && marks[at]! & GRAPHEME);
    memo.set(start, points);
  }
  return memo.get(start)!;
}

/** The places after `from`, up to `to`, at which a word may be hyphenated, in order. */
export function hyphenationPoints(paragraph: Paragraph, from: number, to: number): number[] {
  const { text, styles, attributes } = paragraph;
  if (!styles.options.hyphenators?.length || (attributes.hyphens ?? 'auto') !== 'auto') return [];
  const isLetter = (at: number): boolean => LETTER.test(text[at] ?? '');
  const points: number[] = [];
  let start = from;
  while (start >= from - LONGEST_HYPHENATED && isLetter(start - 1)) start--;
  while (start < to) {
    let end = start;
    while (end <= to + LONGEST_HYPHENATED && isLetter(end)) end++;
    points.push(...pointsInWord(paragraph, start, end).filter((at) => at > from && at <= to));
    start = end + 1;
  }
  return points;
}
