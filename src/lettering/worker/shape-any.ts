import { fontForLanguage, type FontName } from '../../platform/fonts/font-catalogue.ts';
import { BEYOND_WESTERN } from '../../platform/fonts/font-scripts.ts';
import type { AttributedText, TextRange } from '../../text/attributed/attributed-text.ts';
import type { Attributes } from '../../text/attributed/attributes.ts';
import type { TextOptions } from '../../text/layout/options.ts';
import { shapeText, type ShapedText } from '../../text/layout/shaped-text.ts';
import { segmentAt } from '../../text/unicode/segment-at.ts';
import { languageOf, type FontStore } from './font-store.ts';
import type { Pictures } from './pictures.ts';

const EMOJI = /\p{Emoji_Presentation}|[\ufe0f\u20e3]/u;
const HAN = /\p{sc=Han}/u;
// In UTF-16 units. The browser draws what it is given as one picture, and no line can break inside that.
const LONGEST_PICTURE = 16;

const graphemes = new Intl.Segmenter();
const words = new Intl.Segmenter(undefined, { granularity: 'word' });

/** The fonts and pictures that all of the worker's lettering shares. */
export interface LetteringAssets {
  readonly fontStore: FontStore;
  readonly pictures: Pictures;
}

function latinFontFor({ font }: Attributes): FontName {
  const isBold = (font?.weight ?? 0) >= 600;
  const isItalic = font?.style === 'italic';
  if (isBold) return isItalic ? 'boldItalic' : 'bold';
  return isItalic ? 'italic' : 'western';
}

/**
 * Sends for the fonts that suit a text best, even if those that are here have all its characters. Returns whether any
 * is still missing.
 */
function requestBestFonts(text: AttributedText, language: string, { fontStore }: LetteringAssets): boolean {
  const names = new Set(text.runs.map(({ attributes }) => latinFontFor(attributes)));
  // Bold and italic are found by their family, which the slice names differently.
  const isStyled = [...names].some((name) => name !== 'western');
  if (isStyled || BEYOND_WESTERN.test(text.text)) names.add('latin');
  const states = Array.from(names, (name) => fontStore.need(name));
  if (EMOJI.test(text.text)) states.push(fontStore.need('emoji'));
  if (HAN.test(text.text)) states.push(fontStore.need(fontForLanguage(language) ?? 'simplified'));
  return states.some((state) => state !== 'here');
}

/** Sequences newer than our emoji font, which would fall apart into the emoji that they are made of. */
function newerEmoji(text: string, { fontStore }: LetteringAssets): TextRange[] {
  const font = EMOJI.test(text) ? fontStore.stock.fonts.find(({ face }) => face.hasColor) : undefined;
  if (!font) return [];
  return [...graphemes.segment(text)]
    .filter(({ segment }) => segment.length > 2 && EMOJI.test(segment) && !font.drawsAsOneGlyph(segment))
    .map(({ index, segment }) => ({ start: index, end: index + segment.length }));
}

/** Joins neighbouring graphemes of one word, so that the browser can shape them together. */
function byWord(text: string, ranges: readonly TextRange[]): TextRange[] {
  const joined: TextRange[] = [];
  const segments = words.segment(text);
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && range.start < last.end) continue;
    const continues =
      last?.end === range.start &&
      range.end - last.start <= LONGEST_PICTURE &&
      segmentAt(segments, range.start)!.index < range.start;
    if (continues) joined[joined.length - 1] = { start: last.start, end: range.end };
    else joined.push(range);
  }
  return joined;
}

/**
 * Shapes any text, and never shows an empty box. What our fonts lack is left blank while a font is on its way, and is
 * otherwise drawn by the browser. `isProvisional` says that a font which is not here yet would change the result.
 */
export function shapeAny(
  text: AttributedText,
  options: Omit<TextOptions, 'fonts'>,
  assets: LetteringAssets,
): { shaped: ShapedText; isProvisional: boolean } {
  const { fontStore, pictures } = assets;
  const language = languageOf(text.text);
  const allOptions = { language, ...options, ...fontStore.stock };
  const shaped = shapeText(text, allOptions);
  let isProvisional = requestBestFonts(text, language, assets);
  const gaps = byWord(text.text, [...shaped.missing, ...newerEmoji(text.text, assets)]);
  if (gaps.length === 0) return { shaped, isProvisional };

  for (const { start, end } of gaps) {
    const characters = text.text.slice(start, end);
    const state = fontStore.needFor(characters, language);
    isProvisional ||= state !== undefined;
    const em = text.at(start).attributes.fontSize ?? options.fontSize;
    const source = state === 'coming' ? undefined : pictures.drawText(characters, language);
    const { width, height, baseline } = source
      ? pictures.find(source)!
      : { width: 0.6 * (end - start), height: 0, baseline: 0 };
    // `at` keeps two equal pictures side by side from merging into one run, and so one object.
    text = text.with(
      { object: { width: width * em, height: height * em, baseline: baseline * em, source }, at: start },
      start,
      end,
    );
  }
  return { shaped: shapeText(text, allOptions), isProvisional };
}
