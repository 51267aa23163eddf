import * as hb from 'harfbuzzjs';
import type { Rect } from '../rect.ts';
import type { HanLanguage } from './describe-face.ts';
import type { FontFile } from './font-file.ts';
import { inkBoxOf, type ColorLayer, type GlyphPath } from './glyph-path.ts';
import type { Variations } from './instance.ts';
import type { KerningPairs } from './legacy-kerning.ts';
import { readPath } from './read-path.ts';
import { viewOf } from './sfnt.ts';

// Where an em box's top is, in a font with no vertical metrics.
const IDEOGRAPHIC_TOP_EM = 0.88;
const UNKNOWN = 0;
const COVERED = 1;
const LACKING = 2;
/** The tables of pictures that cannot be drawn as fields: COLR for its version 1, SVG, and bitmaps. */
const PICTURE_TABLES = ['COLR', 'SVG ', 'sbix', 'CBDT', 'EBDT'];
const MAY_BE_BLANK = /[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{C}\u2800]/u;
const PRIVATE_USE = /\p{Co}/u;

/** In `vmtx`, the first `longCount` glyphs each have an advance and a top bearing, and the rest only a bearing. */
interface VerticalTable {
  readonly longCount: number;
  readonly metrics: DataView;
}

/** What the engine itself needs of a font. `Font` is the public view of it. */
export class Face {
  readonly shaper: hb.Font;
  readonly unitsPerEm: number;
  readonly hasColor: boolean;
  readonly kerning: KerningPairs | undefined;
  readonly hanLanguage: HanLanguage | undefined;
  /** For each code point of the Basic Multilingual Plane: `UNKNOWN`, `COVERED` or `LACKING`. */
  readonly #coverage = new Uint8Array(0x10000);
  readonly #inkBoxes = new Map<number, Rect>();
  readonly #file: FontFile;
  readonly #hasPictures: boolean;
  #palette: hb.Color[] | undefined;
  #vertical: VerticalTable | undefined;

  constructor(file: FontFile, variations: Variations, hanLanguage: HanLanguage | undefined) {
    const shaper = new hb.Font(file.face);
    const values = Object.entries(variations).map(([tag, value]) => new hb.Variation(tag, value));
    if (values.length > 0) shaper.setVariations(values);
    this.#file = file;
    this.#hasPictures = PICTURE_TABLES.some((tag) => file.tables.has(tag));
    this.shaper = shaper;
    this.unitsPerEm = shaper.face.upem;
    this.hasColor = shaper.face.hasColorLayers();
    this.kerning = file.kerning;
    this.hanLanguage = hanLanguage;
  }

  /** Whether the font has a glyph for a code point that can be drawn. */
  covers(codePoint: number): boolean {
    const known = this.#coverage[codePoint] ?? UNKNOWN;
    if (known !== UNKNOWN) return known === COVERED;
    const glyphId = this.shaper.nominalGlyph(codePoint);
    const isCovered = Boolean(glyphId) && !this.#isOnlyPicture(codePoint, glyphId!);
    if (codePoint < 0x10000) this.#coverage[codePoint] = isCovered ? COVERED : LACKING;
    return isCovered;
  }

  path(glyphId: number): GlyphPath {
    return readPath(this.shaper, glyphId);
  }

  /** The tight box round a glyph, in ems with y down. For a colour glyph it takes in all the layers. */
  inkBox(glyphId: number): Rect {
    if (!this.#inkBoxes.has(glyphId)) {
      const layers = this.layers(glyphId) ?? [{ glyphId }];
      const path = layers.flatMap((layer) => this.path(layer.glyphId));
      this.#inkBoxes.set(glyphId, inkBoxOf(path, 1 / this.unitsPerEm));
    }
    return this.#inkBoxes.get(glyphId)!;
  }

  /** A colour glyph's layers, from the bottom up. Nothing for a plain glyph. */
  layers(glyphId: number): ColorLayer[] | undefined {
    const layers = this.hasColor ? this.shaper.face.getGlyphColorLayers(glyphId) : [];
    if (layers.length === 0) return undefined;
    this.#palette ??= this.shaper.face.getColorPalettes()[0]?.colors ?? [];
    const palette = this.#palette;
    return layers.map(({ glyph, colorIndex = -1 }) => {
      const entry = palette[colorIndex];
      return {
        glyphId: glyph,
        color: entry && [entry.red / 255, entry.green / 255, entry.blue / 255, entry.alpha / 255],
      };
    });
  }

  /** In ems: how far an upright glyph moves the pen down a column, and how far below the pen its baseline is. */
  verticalMetrics(glyphId: number): { advance: number; baseline: number } {
    this.#vertical ??= this.#readVerticalTable();
    const { longCount, metrics } = this.#vertical;
    const bearingAt = glyphId < longCount ? 4 * glyphId + 2 : 2 * (longCount + glyphId);
    if (longCount === 0 || bearingAt + 2 > metrics.byteLength) return { advance: 1, baseline: IDEOGRAPHIC_TOP_EM };
    const top = this.shaper.glyphExtents(glyphId)?.yBearing ?? 0;
    return {
      advance: metrics.getUint16(4 * Math.min(glyphId, longCount - 1)) / this.unitsPerEm,
      baseline: (metrics.getInt16(bearingAt) + top) / this.unitsPerEm,
    };
  }

  /** Whether a character that should have ink has it only in a form that cannot be drawn. */
  #isOnlyPicture(codePoint: number, glyphId: number): boolean {
    if (!this.#hasPictures || this.inkBox(glyphId).width > 0) return false;
    const character = String.fromCodePoint(codePoint);
    // Each half of a flag, and a keycap's parts, may be blank in a font that draws the whole.
    const isPartOfSequence = this.hasColor && /\p{Emoji_Component}/u.test(character);
    return !isPartOfSequence && (!MAY_BE_BLANK.test(character) || PRIVATE_USE.test(character));
  }

  #readVerticalTable(): VerticalTable {
    const header = this.#file.tables.get('vhea');
    return {
      longCount: header && header.length >= 36 ? viewOf(header).getUint16(34) : 0,
      metrics: viewOf(this.#file.tables.get('vmtx') ?? new Uint8Array()),
    };
  }
}
