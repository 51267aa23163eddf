import { loadFont } from '../../src/text/font/load-font.ts';
import { layoutText } from '../../src/text/layout/shaped-text.ts';

// Large, so that the browser's rounding to 1/64 pixel is lost in the tolerance.
const FONT_SIZE = 100;

const loaded = new Map();

export async function addFont(name, base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  loaded.set(name, await loadFont(bytes));
  document.fonts.add(await new FontFace(`test-${name}`, bytes).load());
}

/** Each word's line, and its left and right edges in ems, from the browser and from the typesetter. */
export function setBothWays({
  text,
  language,
  fontNames,
  widthEm,
  align,
  textWrap = 'wrap' as const,
  wordBreak = 'normal' as const,
}) {
  const width = widthEm * FONT_SIZE;
  const block = Object.assign(document.createElement('div'), { textContent: text, lang: language, dir: 'auto' });
  block.style.cssText = `font: ${FONT_SIZE}px/2 ${fontNames.map((name) => `test-${name}`).join()}; width: ${width}px;
    text-align: ${align}; white-space: pre-wrap; overflow-wrap: break-word; line-break: strict;
    text-spacing-trim: space-all; text-autospace: no-autospace; text-rendering: geometricPrecision;
    text-wrap: ${textWrap}; word-break: ${wordBreak}`;
  document.body.replaceChildren(block);
  const fonts = fontNames.map((name) => loaded.get(name));
  const frame = layoutText(text, {
    fonts,
    fontSize: FONT_SIZE,
    lineHeight: 2,
    width,
    align,
    language,
    textWrap,
    wordBreak,
  });

  const placeOf = (word, [...rects]) => ({
    word,
    lines: [...new Set(rects.map(({ y, height }) => Math.floor((y + height / 2) / (2 * FONT_SIZE))))],
    left: Math.min(...rects.map(({ x }) => x)) / FONT_SIZE,
    right: Math.max(...rects.map((rect) => rect.x + rect.width)) / FONT_SIZE,
  });
  const segments = new Intl.Segmenter(language, { granularity: 'word' }).segment(text);
  const words = [...segments].filter(({ segment }) => segment.trim() !== '');
  const range = new Range();
  return {
    missing: frame.missing,
    ours: words.map(({ segment, index }) => placeOf(segment, frame.selectionRects(index, index + segment.length))),
    browser: words.map(({ segment, index }) => {
      range.setStart(block.firstChild, index);
      range.setEnd(block.firstChild, index + segment.length);
      return placeOf(
        segment,
        [...range.getClientRects()].filter((rect) => rect.width > 0),
      );
    }),
  };
}
