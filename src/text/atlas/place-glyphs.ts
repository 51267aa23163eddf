import type { Font } from '../font/font.ts';
import type { Alignment, CharacterAttributes } from '../attributed/attributes.ts';
import { layoutText } from '../layout/shaped-text.ts';
import type { Rect } from '../rect.ts';
import { textureBoundOf } from './atlas-files.ts';
import type { Atlas } from './atlas.ts';

export interface PlaceGlyphsOptions {
  readonly atlas: Atlas;
  /** The one that the atlas was made from. */
  readonly font: Font;
  readonly fontSize: number;
  /** Here y runs up, and the text begins at the top. */
  readonly rect: Rect;
  readonly align?: Alignment;
  /** OpenType features, such as `{ liga: 0 }` for an atlas without ligatures. */
  readonly features?: CharacterAttributes['features'];
}

export interface PlacedGlyph {
  readonly glyphId: number;
  readonly page: number;
  /** The ink box, in the rectangle's coordinates, y up. */
  readonly frameBound: Rect;
  /** The same box in its page, as in the JSON. */
  readonly textureBound: Rect;
}

/** SDFontApple's runtime helper, for a renderer of your own. `end` is the offset of the first character that did not fit. */
export function placeGlyphs(
  text: string,
  { atlas, font, fontSize, rect, align, features }: PlaceGlyphsOptions,
): { glyphs: PlacedGlyph[]; missing: number[]; end: number } {
  const frame = layoutText(text, { fonts: [font], fontSize, width: rect.width, height: rect.height, align, features });
  const [glyphs, missing] = [Array<PlacedGlyph>(), new Set<number>()];
  for (const run of frame.lines.flatMap((line) => line.runs)) {
    run.glyphIds.forEach((glyphId, i) => {
      const [box, entry] = [font.inkBox(glyphId), atlas.glyphs.get(glyphId)];
      if (box.width === 0) return;
      if (!entry?.width) return void missing.add(glyphId);
      const [x, bottom] = [run.x[i]! + box.x * fontSize, run.y[i]! + (box.y + box.height) * fontSize];
      const frameBound = {
        x: rect.x + x,
        y: rect.y + rect.height - bottom,
        width: box.width * fontSize,
        height: box.height * fontSize,
      };
      glyphs.push({
        glyphId,
        page: entry.page,
        frameBound,
        textureBound: textureBoundOf(entry, atlas.pages[entry.page]!),
      });
    });
  }
  return { glyphs, missing: [...missing], end: frame.end };
}
