import type { FontDescriptor } from '../font/font-collection.ts';
import type { Font } from '../font/font.ts';
import type { Direction } from '../unicode/bidi.ts';

/** Any CSS colour in sRGB: a name, hex, `rgb()` or `hsl()`. */
export type Color = string;

export const ALIGNMENTS = ['start', 'end', 'left', 'right', 'center', 'justify'] as const;
export const DIRECTIONS = ['auto', 'ltr', 'rtl'] as const;
export const TEXT_WRAPS = ['wrap', 'nowrap', 'balance', 'pretty'] as const;
export const WORD_BREAKS = ['normal', 'keep-all'] as const;
export const TEXT_JUSTIFIES = ['auto', 'kashida'] as const;

/**
 * How lines are aligned. `start` and `end` follow the paragraph's direction. A number runs from 0 (left) to 1 (right).
 */
export type Alignment = (typeof ALIGNMENTS)[number] | number;

/** How an underline, overline or strike-through looks. By default it is single and solid. */
export interface Decoration {
  readonly style?: 'single' | 'thick' | 'double';
  readonly pattern?: 'solid' | 'dotted' | 'dashed';
  /** By default the text's. */
  readonly color?: Color;
}

/** An outline round each glyph. */
export interface Stroke {
  /** In ems. It lies outside the glyphs if they are filled, and astride their edge if not. */
  readonly width: number;
  readonly color?: Color;
  /** False leaves the glyphs hollow. By default they are filled. */
  readonly fill?: boolean;
}

/** A shadow behind the glyphs. Its offset and blur are in ems, with y down. */
export interface Shadow {
  readonly x?: number;
  readonly y?: number;
  readonly blur?: number;
  readonly color?: Color;
}

/** A box that takes the place of its characters. Each U+FFFC is a box of its own. */
export interface InlineObject {
  readonly width: number;
  readonly height: number;
  /** From its top down to the line's baseline. By default its height. */
  readonly baseline?: number;
  /** Your name for the picture. Nothing fetches it. */
  readonly source?: string;
}

/**
 * A place that a tab moves to. `position` counts from the line's start edge, and `align` says which part of the text
 * after the tab lies there: by default its start.
 */
export interface TabStop {
  readonly position: number;
  readonly align?: 'start' | 'center' | 'end' | 'decimal';
}

/** What makes a paragraph a list item: a bullet, a number or a checkbox before its first line. */
export type ListMarker =
  | { readonly kind: 'bullet' }
  /** By default one more than that of the paragraph before at the same indent. */
  | { readonly kind: 'number'; readonly value?: number }
  | { readonly kind: 'checkbox'; readonly checked?: boolean };

/** Lengths are in the unit of `fontSize`, unless they say otherwise. */
export interface CharacterAttributes {
  /** Goes before the other fonts. A descriptor without a family changes each of them: `{ weight: 700 }` is bold. */
  readonly font?: Font | FontDescriptor;
  readonly fontSize?: number;
  readonly color?: Color;
  readonly background?: Color;
  /** A BCP 47 tag. */
  readonly language?: string;
  readonly features?: Readonly<Record<string, number | boolean>>;
  readonly kerning?: boolean;
  readonly letterSpacing?: number;
  readonly ligatures?: 'none' | 'standard' | 'all';
  /** Positive is up. */
  readonly baselineShift?: number;
  readonly position?: 'super' | 'sub';
  /** Degrees, clockwise. */
  readonly slant?: number;
  /** Multiplies widths. */
  readonly stretch?: number;
  readonly stroke?: Stroke;
  readonly shadow?: Shadow;
  readonly underline?: boolean | Decoration;
  readonly overline?: boolean | Decoration;
  readonly strikeThrough?: boolean | Decoration;
  readonly link?: string;
  readonly object?: InlineObject;
}

/** A paragraph takes these from its first character. */
export interface ParagraphAttributes {
  readonly align?: Alignment;
  /** From 0 to 1: how much of its slack a line takes up. `align: 'justify'` makes it 1. */
  readonly justify?: number;
  /** `kashida` justifies Arabic by lengthening the joins of its letters, and widens spaces only for the rest. */
  readonly textJustify?: (typeof TEXT_JUSTIFIES)[number];
  /**
   * `wrap`, the default, fills each line in turn. `pretty` weighs all the lines together, as TeX does. `balance` makes
   * them as even as it can without adding one. `nowrap` ends a line only at a line end.
   */
  readonly textWrap?: (typeof TEXT_WRAPS)[number];
  /** `keep-all` breaks no line between two letters or digits, so that Korean breaks at its spaces. */
  readonly wordBreak?: (typeof WORD_BREAKS)[number];
  readonly direction?: Direction | 'auto';
  readonly firstLineIndent?: number;
  readonly startIndent?: number;
  readonly endIndent?: number;
  /** From baseline to baseline, in ems. By default what the fonts ask for. */
  readonly lineHeight?: number;
  /** Added below each line. */
  readonly lineSpacing?: number;
  /** Whether the fonts' own line gap is used. By default it is. */
  readonly lineGap?: boolean;
  readonly spaceBefore?: number;
  readonly spaceAfter?: number;
  /** From the start edge. After the last, stops come every eight spaces. */
  readonly tabStops?: readonly TabStop[];
  /** `auto`, the default, uses soft hyphens and any hyphenator given for the language. `manual` uses only the first. */
  readonly hyphens?: 'auto' | 'manual' | 'none';
  readonly listMarker?: ListMarker;
}

/** All that can be set on a range of text: the attributes of characters and of paragraphs, and any of your own. */
export interface Attributes extends CharacterAttributes, ParagraphAttributes {
  /** Your own keys are kept, and come back on each run. */
  readonly [key: string]: unknown;
}

/** The character that stands for an inline object in the text. */
export const OBJECT_CHARACTER = '\ufffc';
