/**
 * herenote/text: fonts, layout and distance fields, for Node, workers and pages. Its manuals are docs/text.md and
 * docs/atlases.md.
 *
 * - A `Font` comes from `loadFont`.
 * - An `AttributedText` is a string with styles on ranges of it. Layout also takes a plain string.
 * - A `Frame` comes from `layoutText`. It has `Line`s, which have `GlyphRun`s, and it answers for carets and hits.
 * - A `ShapedText` comes from `shapeText`. It makes frames of any width or size without shaping again.
 * - An `Atlas` comes from `generateAtlas` or `fitAtlas`. It has the glyphs' distance fields, to draw them from.
 *
 * Offsets are UTF-16, y runs down, and layout's lengths are in the unit of `fontSize`.
 *
 * ```ts
 * const font = await loadFont(bytes);
 * const frame = layoutText('Buy milk', { fonts: [font], fontSize: 16, width: 300 });
 * const runs = frame.lines.flatMap((line) => line.runs);
 * const glyphIds = runs.flatMap((run) => run.glyphIds);
 * const atlas = await generateAtlas(font, { glyphIds, fontSize: 42, spread: 5 });
 * // Draw each glyph at run.x[i], run.y[i], from the place atlas.glyphs.get(run.glyphIds[i]).
 * ```
 *
 * @module
 */
export type { Rect } from './rect.ts';

export { loadFont, type LoadFontOptions } from './font/load-font.ts';
export { FontError } from './font/font-error.ts';
export { FontCollection, type FontDescriptor } from './font/font-collection.ts';
export type { Font, FontAxis, FontMetrics } from './font/font.ts';
export type { ColorLayer } from './font/glyph-path.ts';

export {
  AttributedText,
  type AttributedTextJson,
  type AttributeRun,
  type TextRange,
} from './attributed/attributed-text.ts';
export type {
  Alignment,
  Attributes,
  Decoration,
  InlineObject,
  ListMarker,
  Shadow,
  Stroke,
  TabStop,
} from './attributed/attributes.ts';
export { parseMarkup, type MarkupOptions } from './attributed/parse-markup.ts';
export { toHtml } from './attributed/to-html.ts';

export { layoutText, shapeText, type FitOptions, type LineOptions, type ShapedText } from './layout/shaped-text.ts';
export { loadHyphenator } from './layout/break/hyphenation/hyphenation.ts';
export { createHyphenator, type HyphenationPatterns } from './layout/break/hyphenation/pattern-hyphenator.ts';
export type { Container, FrameOptions, Hyphenator, LayoutOptions, TextOptions, Truncation } from './layout/options.ts';
export type { Frame } from './layout/frame.ts';
export type { Line } from './layout/line.ts';
export type { DrawableRun, GlyphRun } from './layout/place/glyph-run.ts';
export type { DecorationLine } from './layout/place/decorations.ts';
export type { Affinity, Caret, Hit, PlacedObject, TextPosition } from './layout/query/positions.ts';
export type { PlacedMarker } from './layout/place/place-marker.ts';
export { segmentAt } from './unicode/segment-at.ts';

export type { Backend, FieldKind } from './field/field-job.ts';
export { fitAtlas, generateAtlas, type FitAtlasOptions, type GenerateAtlasOptions } from './atlas/generate-atlas.ts';
export { AtlasError, type Atlas, type AtlasGlyph, type AtlasPage, type GeneratedAtlas } from './atlas/atlas.ts';
export { decodeAtlas, encodeAtlas, type AtlasFiles } from './atlas/atlas-files.ts';
export { encodeBmFont } from './atlas/bmfont.ts';
export { placeGlyphs, type PlacedGlyph, type PlaceGlyphsOptions } from './atlas/place-glyphs.ts';
