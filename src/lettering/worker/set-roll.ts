import type { RollWords } from '../../notes/roll.ts';
import { LiveAtlas } from '../../text/atlas/live-atlas.ts';
import type { PaintOptions } from '../../text/atlas/paint.ts';
import type { AtlasFormat } from '../../text/atlas/quad-format.ts';
import { shiftQuads } from '../../text/atlas/quad-list.ts';
import { AttributedText } from '../../text/attributed/attributed-text.ts';
import type { ParagraphAttributes } from '../../text/attributed/attributes.ts';
import type { BackendOptions } from '../../text/field/choose-generator.ts';
import { loadClearedHyphenator } from '../../text/layout/break/hyphenation/cleared-hyphenation.ts';
import type { Frame as TextFrame } from '../../text/layout/frame.ts';
import type { TextOptions } from '../../text/layout/options.ts';
import { NOTE_ATLAS, type RollLettering, type RollPart } from '../protocol.ts';
import { languageOf } from './font-store.ts';
import { shapeAny, type LetteringAssets } from './shape-any.ts';
import { wordBreakFor } from './word-break.ts';

const YELLOW = '#ffd426';
const PALE_BLUE = '#6fd3f2';
/** Only a multi-channel field keeps corners sharp when a letter is as tall as the screen. */
const TITLE_ATLAS: AtlasFormat = { field: 'mtsdf', fontSize: 160, spread: 10 };
export const TITLE_OUTLINE_EM = 0.04;
const TITLE_BOX = { width: 1, height: 0.56 };
const BOLD = { weight: 800 };
// In widths of the roll. About 34 letters to a line, which justifies without rivers.
const CRAWL_EM = 0.064;
// Justified Korean breaks between any syllables, as it does in print. Whole words would leave wide gaps.
const JUSTIFIED: ParagraphAttributes = { align: 'justify', textWrap: 'pretty', textJustify: 'kashida' };

type RollTextFrames = Readonly<Record<keyof RollLettering, TextFrame>>;

const centred = (text: string): ParagraphAttributes => ({
  align: 'center',
  textWrap: 'balance',
  wordBreak: wordBreakFor(text),
});

function crawlText({ heading, crawl }: RollWords): AttributedText {
  const paragraphs = (text: string): string[] =>
    text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  const heads = paragraphs(heading).map(
    (line) => new AttributedText(line, { ...centred(line), font: BOLD, fontSize: 1.25 * CRAWL_EM, hyphens: 'none' }),
  );
  return AttributedText.join([...heads, ...paragraphs(crawl).map((line) => new AttributedText(line))], '\n');
}

function setIntro({ intro }: RollWords, assets: LetteringAssets): TextFrame {
  const options = { ...centred(intro), fontSize: CRAWL_EM, lineHeight: 1.35 };
  return shapeAny(new AttributedText(intro.trim()), options, assets).shaped.layout({ width: 1 });
}

function setTitle({ title }: RollWords, assets: LetteringAssets): TextFrame {
  const text = new AttributedText(title.trim().toUpperCase(), { font: BOLD });
  // ASCII capitals have no marks above or below, so their lines can be close. Their outlines need room between letters.
  const isAscii = /^[\x20-\x7e\n]*$/.test(text.text);
  const spacing = isAscii ? { lineHeight: 0.8, letterSpacing: TITLE_OUTLINE_EM } : { lineHeight: 1.25 };
  const { shaped } = shapeAny(text, { ...centred(title), fontSize: 1, stretch: 1.2, ...spacing }, assets);
  const { fontSize } = shaped.fit({ ...TITLE_BOX, minFontSize: 0.02, maxFontSize: 0.5 });
  return shaped.layout({ width: 1, scale: fontSize });
}

function setCrawl(
  words: RollWords,
  language: string,
  hyphenators: TextOptions['hyphenators'],
  assets: LetteringAssets,
): TextFrame {
  const text = crawlText(words);
  const { shaped } = shapeAny(
    text,
    { ...JUSTIFIED, fontSize: CRAWL_EM, lineHeight: 1.35, spaceAfter: CRAWL_EM, language, hyphenators },
    assets,
  );
  // A paragraph should not end on half a word.
  const canBreak = (offset: number, isHyphenated: boolean): boolean =>
    !isHyphenated || !/^\S*(\n|$)/.test(text.text.slice(offset));
  return shaped.layout({ width: 1, canBreak });
}

/**
 * Lays out a roll's three texts, each 1 wide. Without `knownLanguage`, the crawl's script and the browser decide it.
 */
export async function setRoll(
  words: RollWords,
  knownLanguage: string | undefined,
  assets: LetteringAssets,
): Promise<RollTextFrames> {
  const language = knownLanguage ?? languageOf(words.crawl);
  // Offline, a language's patterns may be missing. Its lines are then only looser.
  const hyphenator = await loadClearedHyphenator(language).catch(() => undefined);
  return {
    intro: setIntro(words, assets),
    title: setTitle(words, assets),
    crawl: setCrawl(words, language, hyphenator && [hyphenator], assets),
  };
}

/** Makes quads of a roll's three texts. Each gets an atlas of its own, which goes when the roll does. */
export async function paintRoll(
  textFrames: RollTextFrames,
  assets: LetteringAssets,
  backend: BackendOptions,
): Promise<RollLettering> {
  async function partOf(textFrame: TextFrame, format: AtlasFormat, paint: PaintOptions): Promise<RollPart> {
    const atlas = new LiveAtlas({ ...format, ...backend });
    const { quads } = atlas.draw(textFrame, { ...paint, pictures: (source) => assets.pictures.find(source)?.picture });
    const width = Math.max(0, ...textFrame.lines.map((line) => line.width));
    return {
      quads: shiftQuads(quads, -0.5, 0),
      width,
      height: quads.length > 0 ? textFrame.height : 0,
      format,
      patches: await atlas.takePatches(),
    };
  }

  const outline = { color: YELLOW, stroke: { width: TITLE_OUTLINE_EM, color: YELLOW, fill: false } };
  return {
    intro: await partOf(textFrames.intro, NOTE_ATLAS, { color: PALE_BLUE }),
    title: await partOf(textFrames.title, TITLE_ATLAS, outline),
    crawl: await partOf(textFrames.crawl, NOTE_ATLAS, { color: YELLOW }),
  };
}
