import type { CharacterAttributes, ParagraphAttributes } from '../attributed/attributes.ts';
import type { FontCollection } from '../font/font-collection.ts';
import type { Font } from '../font/font.ts';
import type { Rect } from '../rect.ts';

/** Says where the words of one language may be broken. `loadHyphenator` gives one. */
export interface Hyphenator {
  readonly language: string;
  /** Offsets into the word, in order. */
  hyphenate(word: string): readonly number[];
}

/** What shaping depends on. Any attribute given here is the default for the whole text. */
export interface TextOptions extends Omit<CharacterAttributes, 'font' | 'object'>, ParagraphAttributes {
  /** Each grapheme takes the first that has all of it. */
  readonly fonts: readonly Font[];
  readonly fontSize: number;
  /** More fonts, for `font` attributes to choose from. */
  readonly collection?: FontCollection;
  readonly hyphenators?: readonly Hyphenator[];
  /** Lines run downwards, and follow each other from right to left. */
  readonly vertical?: boolean;
}

/** A column or a page. Exclusions are in the same coordinates as the container itself. */
export interface Container extends Rect {
  readonly padding?: number;
  readonly exclusions?: readonly Rect[];
}

export interface Truncation {
  readonly at?: 'start' | 'middle' | 'end';
  /** By default "…". */
  readonly token?: string;
}

/** What only breaking and placing depend on. */
export interface FrameOptions {
  /** Left out, lines do not wrap. */
  readonly width?: number;
  /** Lines that would reach past it are left out. */
  readonly height?: number;
  /** To flow through, in order, instead of one box of `width` and `height`. */
  readonly containers?: readonly Container[];
  readonly maxLines?: number;
  /** Shortens the last line if text is left over. With no other limit, there is one line. */
  readonly truncate?: Truncation;
  /** Multiplies every length of the text, but not those of the box. `fit` finds one. */
  readonly scale?: number;
  /** A veto on ending a line at an offset. */
  readonly canBreak?: (offset: number, isHyphenated: boolean) => boolean;
  /** Marks spaces, tabs and line ends. */
  readonly showInvisibles?: boolean;
}

export interface LayoutOptions extends TextOptions, FrameOptions {}
