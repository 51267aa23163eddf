// All that layout needs to know of a character, as bits. Each is worked out once, from what the JavaScript engine and
// bidi-js already know, so the hot loops are table look-ups and no Unicode data is shipped twice.
import { AL, AN, EN, FSI, L, LRE, LRI, LRO, R, RLE, RLI, RLO, findBidiClass } from './bidi/classes.ts';
import { scriptOf } from './scripts.ts';
import { segmentAt } from './segment-at.ts';

export const graphemeSegmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });

/** The low bits are the character's script, as a number from scripts.ts. */
export const SCRIPT_BITS = 0xff;
/** Set for every character, so that 0 in the cache means that it has not been worked out yet. */
const KNOWN = 1 << 8;
/** Joins the grapheme before it. */
export const EXTENDS = 1 << 9;
/** Whether the next character joins its grapheme depends on what that is. */
export const MAY_JOIN_NEXT = 1 << 10;
/** Whether it joins the grapheme before it depends on what that is. */
export const MAY_JOIN_LAST = 1 << 11;
/** A grapheme by itself, whatever follows. */
export const ALONE = 1 << 12;
/** A control character or line end: it has no glyph. */
export const CONTROL = 1 << 13;
const ENDS_LINE = 1 << 14;
/** Takes no room at the end of a line. */
export const HANGS = 1 << 15;
/** Default-ignorable, like a joiner or a direction mark: a font needs no glyph for it. */
export const INVISIBLE = 1 << 16;
export const RIGHT_TO_LEFT = 1 << 17;
/** A left-to-right letter or any digit, which would leave the level of a right-to-left paragraph. */
export const LEFT_TO_RIGHT = 1 << 18;
/** An explicit bidi control, or an Arabic digit: the full algorithm must run. */
export const NEEDS_BIDI = 1 << 19;
/** Written without spaces, and broken by dictionary. */
export const DICTIONARY = 1 << 20;
/** Shown as an emoji by default. */
export const EMOJI = 1 << 21;
/** Stands upright in a vertical line. */
export const UPRIGHT = 1 << 22;
/** An opening bracket. `CLOSES` is a closing one. */
export const OPENS = 1 << 23;
export const CLOSES = 1 << 24;
/** The bits from this one up are the character's class, as a number from bidi/classes.ts. */
export const BIDI_CLASS_SHIFT = 25;

const PATTERNS: readonly [RegExp, number][] = [
  [/[\p{Cc}\u2028\u2029]/u, CONTROL],
  [/[\n\v\f\r\x85\u2028\u2029]/u, ENDS_LINE | HANGS],
  [/[ \t\u1680\u2000-\u2006\u2008-\u200b\u205f\u3000]/u, HANGS],
  [/\p{Default_Ignorable_Code_Point}/u, INVISIBLE],
  [/[\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u, DICTIONARY],
  [/\p{Emoji_Presentation}/u, EMOJI | UPRIGHT],
  [/[\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Bopo}\p{sc=Yiii}]/u, UPRIGHT],
  // Circled numbers, shapes and symbols, CJK punctuation, and vertical and full-width forms.
  [/[\u2460-\u24ff\u25a0-\u26ff\u3000-\u303f\ufe10-\ufe4f\uff01-\uff60\uffe0-\uffe6]/u, UPRIGHT],
  [/\p{Ps}/u, OPENS],
  [/\p{Pe}/u, CLOSES],
  [/[\p{Regional_Indicator}\u1160-\u11ff\ud7b0-\ud7ff\u{16d63}\u{16d67}-\u{16d6a}]/u, MAY_JOIN_LAST],
  [/[\u200d\u1100-\u115f\ua960-\ua97f]/u, MAY_JOIN_NEXT],
];

function bidiTraits(type: number): number {
  const bits = type << BIDI_CLASS_SHIFT;
  if (type === R || type === AL) return bits | RIGHT_TO_LEFT;
  if (type === L || type === EN) return bits | LEFT_TO_RIGHT;
  return [AN, LRO, RLO, LRE, RLE, LRI, RLI, FSI].includes(type) ? bits | NEEDS_BIDI : bits;
}

const isOneGrapheme = (text: string): boolean =>
  segmentAt(graphemeSegmenter.segment(text), 0)!.segment.length === text.length;

/** A virama has combining class 9, so normalising sorts it between marks of classes 8 and 10. */
const isVirama = (mark: string): boolean =>
  `a${mark}\u3099`.normalize('NFD') === `a\u3099${mark}` && `a\u05b0${mark}`.normalize('NFD') === `a${mark}\u05b0`;

function findTraits(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  let traits = KNOWN | scriptOf(character) | bidiTraits(findBidiClass(codePoint));
  for (const [pattern, trait] of PATTERNS) if (pattern.test(character)) traits |= trait;
  if (isOneGrapheme(`a${character}`)) return traits | EXTENDS | (isVirama(character) ? MAY_JOIN_NEXT : 0);
  if (isOneGrapheme(`${character}a`)) return traits | MAY_JOIN_NEXT;
  return isOneGrapheme(`${character}\u0301`) ? traits : traits | ALONE;
}

const basicTraits = new Int32Array(0x10000);
const astralTraits = new Map<number, number>();

/** A character's traits: the bits above, and its script. */
export function traitsOf(codePoint: number): number {
  if (codePoint < 0x10000) {
    const known = basicTraits[codePoint];
    if (known) return known;
    const traits = findTraits(codePoint);
    basicTraits[codePoint] = traits;
    return traits;
  }
  if (!astralTraits.has(codePoint)) astralTraits.set(codePoint, findTraits(codePoint));
  return astralTraits.get(codePoint)!;
}

/** Whether the character before an offset is a line end. */
export const endsLine = (text: string, offset: number): boolean =>
  offset > 0 && (traitsOf(text.charCodeAt(offset - 1)) & ENDS_LINE) !== 0;
