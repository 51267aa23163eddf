/** herenote/text: fonts, layout and distance fields. It runs in Node, workers and pages. docs/text.md is its manual. */

export { loadFont, type LoadFontOptions } from './font/load-font.ts';
export { FontError } from './font/font-error.ts';
export { FontCollection, type FontDescriptor } from './font/font-collection.ts';
export type { Font, FontMetrics } from './font/font.ts';
export type { Rect } from './rect.ts';

export { AttributedText, type AttributeRun, type TextRange } from './attributed/attributed-text.ts';
export type { Attributes } from './attributed/attributes.ts';
export { parseMarkup } from './attributed/parse-markup.ts';
export { toHtml } from './attributed/to-html.ts';

export { layoutText, shapeText, type ShapedText } from './layout/shaped-text.ts';
export { loadHyphenator } from './layout/hyphenation.ts';
export type { Container, FrameOptions, Hyphenator, LayoutOptions, TextOptions } from './layout/options.ts';
export type { Frame } from './layout/frame.ts';
export type { Hit } from './layout/hits.ts';
export type { Line } from './layout/line.ts';
export type { DrawableRun, GlyphRun } from './layout/glyph-run.ts';
export type { Affinity, Caret, TextPosition } from './layout/carets.ts';

export { fitAtlas, generateAtlas, type FitAtlasOptions, type GenerateAtlasOptions } from './atlas/generate-atlas.ts';
export { AtlasError, type Atlas, type GeneratedAtlas } from './atlas/atlas.ts';
export { decodeAtlas, encodeAtlas } from './atlas/atlas-files.ts';
export { encodeBmFont } from './atlas/bmfont.ts';
export { placeGlyphs } from './atlas/place-glyphs.ts';
