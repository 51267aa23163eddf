import type { FontName } from './font-catalogue.ts';

const SCRIPTS: readonly [RegExp, FontName][] = [
  [/[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Emoji_Modifier}\u20e3]/u, 'emoji'],
  [/\p{scx=Arabic}/u, 'arabic'],
  [/\p{scx=Hebrew}/u, 'hebrew'],
  [/\p{scx=Devanagari}/u, 'devanagari'],
  [/\p{scx=Bengali}/u, 'bengali'],
  [/\p{scx=Tamil}/u, 'tamil'],
  [/\p{scx=Thai}/u, 'thai'],
  [/\p{sc=Hangul}/u, 'korean'],
  [/[\p{sc=Hiragana}\p{sc=Katakana}\u30fc]/u, 'japanese'],
];
/** Matches a character that the western slice of the Latin font may lack. */
export const BEYOND_WESTERN = /[^\p{ASCII}\u00a0-\u00ff–—‘’‚“”„•…€]/u;
/** Matches Han characters, and the punctuation and full-width forms that are set with them. */
export const HAN = /[\p{scx=Han}\u3000-\u303f\uff00-\uffef]/u;
/** The small fonts have the common characters. The last has them all, and is 10 MB. */
const HAN_FONTS: readonly FontName[] = ['simplified', 'traditional', 'japanese', 'allHan'];

/** Those of our fonts that may have a grapheme, in the order to try them. */
export function fontsFor(grapheme: string): readonly FontName[] {
  const scriptFont = SCRIPTS.find(([pattern]) => pattern.test(grapheme))?.[1];
  if (scriptFont) return [scriptFont];
  return HAN.test(grapheme) ? HAN_FONTS : [];
}
