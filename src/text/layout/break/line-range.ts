// Describes and measures a line, once its start and end have been chosen.
import { HANGS, traitsOf } from '../../unicode/traits.ts';
import { GRAPHEME, attributesAt, indexAt, itemAt, widthOf, type Paragraph } from '../shape/paragraph.ts';
import { shapeToken } from '../shape/shape-paragraph.ts';
import { measure } from './measure.ts';
import { tabGain } from './tabs.ts';

/** The part of a paragraph that is on one line. Offsets count from the paragraph's start. */
export interface LineRange {
  readonly start: number;
  /** The spaces and line ends from here to `end` hang: they count neither for fitting nor for alignment. */
  readonly visibleEnd: number;
  readonly end: number;
  /** The width of what is visible, any hyphen included. */
  readonly width: number;
  /**
   * Whether its last glyphs stay as they were shaped with a space after them. Browsers leave them so when the text is
   * not lined up on that side.
   */
  readonly keepsEnd: boolean;
  /** The hyphen to draw after it, if it ends at a hyphenation point. */
  readonly hyphen: Paragraph | undefined;
  /** Whether it ends inside a word that was too long for it. */
  readonly cutsWord: boolean;
}

/** Whether the character at an offset would hang if it were at the end of a line. */
export function hangsAt(paragraph: Paragraph, at: number): boolean {
  const { text, marks } = paragraph;
  if (!(traitsOf(text.charCodeAt(at)) & HANGS)) return false;
  // A space that carries a mark, or stands for an object, is not white space. Only CRLF is white space of two units.
  const isWhole = (marks[at]! & marks[at + 1]! & GRAPHEME) !== 0 || text[at] === '\r' || text[at] === '\n';
  return isWhole && itemAt(paragraph, at).kind !== 'object';
}

/** Where a range ends without the white space that hangs at its end. */
export function visibleEndOf(paragraph: Paragraph, start: number, end: number): number {
  while (end > start && hangsAt(paragraph, end - 1)) end--;
  return end;
}

/** The hyphen for a line that ends at `end`. Weighing a paragraph asks for it at every syllable, so it is kept. */
function hyphenFor(paragraph: Paragraph, end: number): Paragraph {
  const { font, level } = itemAt(paragraph, end - 1);
  const attributes = attributesAt(paragraph, end - 1);
  const character = font.covers(0x2010) ? '\u2010' : '-';
  paragraph.memo.hyphenTokens ??= new Map<string, Paragraph>();
  const memo = paragraph.memo.hyphenTokens;
  const key = `${character} ${level} ${indexAt(paragraph.runs, end - 1)}`;
  if (!memo.has(key)) memo.set(key, shapeToken(character, paragraph, attributes, level));
  return memo.get(key)!;
}

/** Measures the line from `start` to `end`. `kind` says how it ends, if that is inside a word. */
export function lineRange(
  paragraph: Paragraph,
  start: number,
  end: number,
  indent: number,
  kind?: 'hyphenated' | 'cut',
): LineRange {
  const { align = 'start', justify } = paragraph.attributes;
  const visibleEnd = visibleEndOf(paragraph, start, end);
  const startSide = paragraph.baseLevel % 2 ? 'right' : 'left';
  const isEndRagged = !justify && (align === 'start' || align === startSide);
  const keepsEnd = isEndRagged && visibleEnd < end && paragraph.text[visibleEnd] === ' ';
  const hyphen = kind === 'hyphenated' ? hyphenFor(paragraph, end) : undefined;
  const width =
    measure(paragraph, start, visibleEnd, keepsEnd) +
    tabGain(paragraph, start, visibleEnd, indent) +
    (hyphen ? widthOf(hyphen) : 0);
  return { start, visibleEnd, end, width, keepsEnd, hyphen, cutsWord: kind === 'cut' };
}
