import { AttributedText, type AttributeRun } from '../../attributed/attributed-text.ts';
import { checkOffsets } from '../../checks.ts';
import { checkTextLength } from '../../limits.ts';
import { lengthOf, paragraphIndexAt, type PlacedParagraph } from './paragraph.ts';
import { shapeParagraph } from './shape-paragraph.ts';
import type { Styles } from './style.ts';

const PARAGRAPH_END = /\r\n?|[\n\x85\u2029]/g;
const ENDS_PARAGRAPH = /[\n\r\x85\u2029]/;

function paragraphOf(text: AttributedText, start: number, end: number, styles: Styles): PlacedParagraph {
  const { defaults } = styles;
  const withDefaults = (run: AttributeRun): AttributeRun => ({
    ...run,
    attributes: Object.keys(run.attributes).length > 0 ? { ...defaults, ...run.attributes } : defaults,
  });
  const slice = text.slice(start, end);
  // An empty last paragraph has the attributes that typing into it would take.
  const runs = end > start ? slice.runs : [{ start: 0, end: 0, attributes: text.runs.at(-1)?.attributes ?? {} }];
  return { paragraph: shapeParagraph(slice.text, runs.map(withDefaults), styles), offset: start, given: slice };
}

/**
 * Splits the text from `start` to `end` into paragraphs, and shapes each. Empty text, and text that ends in a paragraph
 * end, get an empty last paragraph for the caret to stand in.
 */
export function shapeParagraphs(text: AttributedText, start: number, end: number, styles: Styles): PlacedParagraph[] {
  const paragraphs: PlacedParagraph[] = [];
  while (start < end) {
    PARAGRAPH_END.lastIndex = start;
    const next = PARAGRAPH_END.test(text.text) ? PARAGRAPH_END.lastIndex : text.length;
    paragraphs.push(paragraphOf(text, start, next, styles));
    start = next;
  }
  if (end === text.length && ENDS_PARAGRAPH.test(text.text.at(-1) ?? '\n'))
    paragraphs.push(paragraphOf(text, end, end, styles));
  return paragraphs;
}

const shifted = (paragraphs: readonly PlacedParagraph[], by: number): PlacedParagraph[] =>
  paragraphs.map(({ paragraph, offset, given }) => ({ paragraph, offset: offset + by, given }));

/** The text that some paragraphs tile. */
export const textOf = (paragraphs: readonly PlacedParagraph[]): AttributedText =>
  AttributedText.join(paragraphs.map(({ given }) => given));

/**
 * The paragraphs of a text after a range of it is replaced. Only those near the range are read, since copying a long
 * text costs more than shaping a paragraph does. Throws a `RangeError` for an offset outside the text.
 */
export function replaceIn(
  all: readonly PlacedParagraph[],
  start: number,
  end: number,
  replacement: AttributedText | string,
  styles: Styles,
): PlacedParagraph[] {
  const length = lengthOf(all);
  checkOffsets(start, end, length);
  // The paragraph before is read for the attributes that typed text takes, and the one after to see that text follows.
  const first = paragraphIndexAt(all, Math.max(0, start - 1));
  const last = paragraphIndexAt(all, end);
  const base = all[first]!.offset;
  const before = textOf(all.slice(first, last + 2));
  const text = before.replace(start - base, end - base, replacement);
  const growth = text.length - before.length;
  checkTextLength(length + growth);

  // The paragraph before may change too: a line feed typed after a carriage return joins it, and so may text at the
  // end.
  const mayJoinPrevious = before.text[start - base - 1] === '\r' || start === length;
  const firstChanged = mayJoinPrevious ? first : paragraphIndexAt(all, start);
  // If only the caret's empty paragraph follows, it is made again, since it takes its attributes from the text before.
  const later = all[last + 1]?.given.length ? all.slice(last + 1) : [];
  const changedEnd = later[0] ? later[0].offset + growth - base : text.length;
  const changed = shapeParagraphs(text, all[firstChanged]!.offset - base, changedEnd, styles);
  return all.slice(0, firstChanged).concat(shifted(changed, base), shifted(later, growth));
}
