// What the shaping stage produces, and every later stage reads.
import type { AttributeRun, AttributedText, TextRange } from '../../attributed/attributed-text.ts';
import type { Attributes } from '../../attributed/attributes.ts';
import type { Font } from '../../font/font.ts';
import { firstWhere } from '../../search.ts';
import type { Style, Styles } from './style.ts';

// The bits of `Paragraph.marks`. Each describes an offset, which is the place just before a character.

/** A grapheme begins here. */
export const GRAPHEME = 1;
/** A line may end here, by UAX #14. This bit means something only once `memo.hasBreaks` is true. */
export const BREAK = 2;
/** The text can be cut here without shaping it again: the two sides, shaped apart, would have the same glyphs. */
export const SAFE = 4;

/** A stretch of one font, style, bidi level and script, which is shaped at once. Only the kind `text` has glyphs. */
export interface Item extends TextRange {
  readonly kind: 'text' | 'tab' | 'control' | 'object';
  readonly font: Font;
  readonly style: Style;
  /** The bidi level. An odd one runs from right to left. */
  readonly level: number;
  /** A script's number, as in unicode/scripts.ts. */
  readonly script: number;
  /** Whether its glyphs stand upright in a vertical line. Otherwise they lie on their side there. */
  readonly isUpright: boolean;
}

/** Shaped glyphs as parallel arrays, in the order of the text. Lengths are in the unit of `fontSize`. */
export class Glyphs {
  readonly ids: number[] = [];
  /** Offsets into the paragraph. The glyphs of one cluster share it. */
  readonly clusters: number[] = [];
  readonly advances: number[] = [];
  readonly xOffsets: number[] = [];
  /** Positive is up. */
  readonly yOffsets: number[] = [];
}

/** A shaped paragraph, good for any width and any place in a text. Offsets count from its own start. */
export interface Paragraph {
  /** It includes the paragraph's line end. */
  readonly text: string;
  readonly styles: Styles;
  /** Their attributes have the layout's defaults filled in. */
  readonly runs: readonly AttributeRun[];
  /** The attributes of its first character, which decide those of the paragraph. */
  readonly attributes: Attributes;
  /** The traits of all its characters, combined by bitwise or. */
  readonly traits: number;
  readonly baseLevel: number;
  readonly items: readonly Item[];
  readonly glyphs: Glyphs;
  /** The bits `GRAPHEME`, `BREAK` and `SAFE` for each offset, the end included. */
  readonly marks: Uint8Array;
  /** The width of the text before each offset, with each tab at its narrowest. */
  readonly widths: Float64Array;
  /** The offsets just after each line end in it. */
  readonly forcedEnds: readonly number[];
  readonly hasTabs: boolean;
  /** The graphemes that no font has. */
  readonly missing: readonly TextRange[];
  /** What breaking has worked out so far, for other widths to use again. */
  readonly memo: {
    hasBreaks?: boolean;
    reshaped?: Map<number, Glyphs>;
    words?: Map<number, Intl.Segments>;
    hyphens?: Map<number, readonly number[]>;
    hyphenTokens?: Map<string, Paragraph>;
    /** Its lines at the last width, as place/column.ts keeps them. */
    block?: unknown;
  };
}

/** The index of the range that contains an offset, among ranges that tile a text. At the text's end, the last. */
export function indexAt(ranges: readonly TextRange[], offset: number): number {
  if (ranges.length === 1) return 0;
  const index = firstWhere(ranges.length, (each) => ranges[each]!.end > offset);
  return Math.min(ranges.length - 1, index);
}

/** The attributes of the character at an offset, with the defaults filled in. */
export const attributesAt = ({ runs }: Paragraph, offset: number): Attributes =>
  runs[indexAt(runs, offset)]!.attributes;

/** The width of a whole paragraph on one line. */
export const widthOf = ({ widths }: Paragraph): number => widths.at(-1)!;

/** One number that stands for a range in a memo. No text is as long as 2²², so no two ranges share one. */
export const rangeKey = (start: number, end: number): number => start * 2 ** 22 + end;

/** The item that contains an offset. At the paragraph's end, the last. */
export const itemAt = ({ items }: Paragraph, offset: number): Item => items[indexAt(items, offset)]!;

/** The index of the first glyph at or after an offset. */
export const glyphAt = ({ clusters }: Glyphs, offset: number): number =>
  firstWhere(clusters.length, (index) => clusters[index]! >= offset);

/** A paragraph, and where it begins in its text. */
export interface PlacedParagraph {
  readonly paragraph: Paragraph;
  readonly offset: number;
  /** Its part of the text, with the attributes as they were given. */
  readonly given: AttributedText;
}

/** The length of the text that some paragraphs tile. */
export function lengthOf(paragraphs: readonly PlacedParagraph[]): number {
  const { offset, given } = paragraphs.at(-1)!;
  return offset + given.length;
}

/** The index of the paragraph that contains an offset of the whole text. */
export const paragraphIndexAt = (paragraphs: readonly PlacedParagraph[], offset: number): number =>
  firstWhere(paragraphs.length, (index) => paragraphs[index]!.offset > offset) - 1;

/** The graphemes that no font has, as ranges of the whole text. */
export const missingIn = (paragraphs: readonly PlacedParagraph[]): TextRange[] =>
  paragraphs.flatMap(({ paragraph, offset }) =>
    paragraph.missing.map(({ start, end }) => ({ start: start + offset, end: end + offset })),
  );
