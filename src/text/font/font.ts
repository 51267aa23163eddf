import * as hb from 'harfbuzzjs';
import type { Rect } from '../rect.ts';
import { describeFace, hanLanguageOf, type FaceDescription } from './describe-face.ts';
import { Face } from './face.ts';
import type { FontDescriptor } from './font-collection.ts';
import type { FontFile } from './font-file.ts';
import { MOVE, lengthOfVerb, type ColorLayer } from './glyph-path.ts';
import { describeInstance, variationsFor, withinAxes, type Variations } from './instance.ts';
import { viewOf } from './sfnt.ts';
import { shapeRun } from './shape-run.ts';

// Text whose weight is animated asks for a new instance in every frame.
const MOST_INSTANCES = 32;

/**
 * A font's vertical measures, in ems. Ascent and descent are both positive. The offsets are of the top edge of an
 * underline or strike-through, down from the baseline.
 */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly underlineOffset: number;
  readonly underlineThickness: number;
  readonly strikeOffset: number;
  readonly strikeThickness: number;
}

/** The range of one axis of a variable font, in the axis's own unit. */
export interface FontAxis {
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

function metricsOf({ shaper, unitsPerEm }: Face): FontMetrics {
  const { ascender, descender, lineGap } = shaper.hExtents();
  const read = (tag: hb.MetricsTag, otherwise: number): number =>
    (shaper.getMetricPosition(tag) ?? 0) / unitsPerEm || otherwise;
  const topOf = (letter: string): number =>
    (shaper.glyphExtents(shaper.nominalGlyph(letter.charCodeAt(0)) ?? -1)?.yBearing ?? 0) / unitsPerEm;
  return {
    ascent: ascender / unitsPerEm,
    descent: -descender / unitsPerEm,
    lineGap: lineGap / unitsPerEm,
    xHeight: read(hb.MetricsTag.X_HEIGHT, topOf('x') || 0.5),
    capHeight: read(hb.MetricsTag.CAP_HEIGHT, topOf('H') || 0.7),
    underlineOffset: -read(hb.MetricsTag.UNDERLINE_OFFSET, -0.1),
    underlineThickness: read(hb.MetricsTag.UNDERLINE_SIZE, 0.05),
    strikeOffset: -read(hb.MetricsTag.STRIKEOUT_OFFSET, 0.3),
    strikeThickness: read(hb.MetricsTag.STRIKEOUT_SIZE, 0.05),
  };
}

/**
 * One face at one variable instance. It comes from `loadFont`. Lengths are in ems, with y down. A method that takes a
 * glyph id throws a `RangeError` if the font has no such glyph.
 */
export class Font implements FaceDescription {
  readonly postScriptName: string;
  readonly fullName: string;
  readonly family: string;
  /** As in CSS: 400 is regular and 700 bold. */
  readonly weight: number;
  /** As in CSS: a percentage, where 100 is normal. */
  readonly width: number;
  readonly style: 'normal' | 'italic';
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly metrics: FontMetrics;
  /** By tag. Empty unless the font is variable. */
  readonly axes: Readonly<Record<string, FontAxis>>;
  /** @internal */
  readonly face: Face;
  readonly #file: FontFile;
  readonly #variations: Variations;
  /** By their variations, the oldest first. Atlases know a font by its identity, so one is not made twice. */
  readonly #instances = new Map<string, Font>();

  /** @internal */
  constructor(file: FontFile, variations: Variations) {
    const axes = Object.entries(file.face.getAxisInfos());
    this.axes = Object.fromEntries(
      axes.map(([tag, axis]) => [tag, { min: axis.min, default: axis.default, max: axis.max }]),
    );
    this.#file = file;
    this.#variations = withinAxes(variations, this.axes);
    const description = describeInstance(
      describeFace((tag) => file.tables.get(tag)),
      this.#variations,
      this.axes,
    );
    const face = new Face(file, this.#variations, hanLanguageOf(description.family, file.tables.get('OS/2')));
    this.face = face;
    this.postScriptName = description.postScriptName;
    this.fullName = description.fullName;
    this.family = description.family;
    this.weight = description.weight;
    this.width = description.width;
    this.style = description.style;
    this.unitsPerEm = face.unitsPerEm;
    this.glyphCount = viewOf(file.tables.get('maxp')!).getUint16(4);
    this.metrics = metricsOf(face);
  }

  /**
   * The instance that comes nearest to a weight, width and style by the font's own axes. It is this one if they do not help.
   * @internal
   */
  instanceFor(wanted: FontDescriptor): Font {
    const changes = Object.entries(variationsFor(wanted, this.axes));
    const isUnchanged = changes.every(([tag, value]) => value === (this.#variations[tag] ?? this.axes[tag]!.default));
    if (isUnchanged) return this;
    const key = changes.join();
    const instance =
      this.#instances.get(key) ?? new Font(this.#file, { ...this.#variations, ...Object.fromEntries(changes) });
    this.#instances.set(key, instance);
    if (this.#instances.size > MOST_INSTANCES) this.#instances.delete(this.#instances.keys().next().value!);
    return instance;
  }

  /** Whether the font maps a code point to a glyph. */
  covers(codePoint: number): boolean {
    return this.glyphId(codePoint) !== undefined;
  }

  /** Every code point that the font maps, in order. */
  codePoints(): number[] {
    return Array.from(this.face.shaper.face.collectUnicodes());
  }

  /** The id of a code point's own glyph, before any shaping. Nothing if the font lacks it. */
  glyphId(codePoint: number): number | undefined {
    return this.face.shaper.nominalGlyph(codePoint) || undefined;
  }

  /** How far a glyph moves the pen along a horizontal line, before any kerning. */
  advance(glyphId: number): number {
    return this.face.shaper.glyphHAdvance(this.#checked(glyphId)) / this.unitsPerEm;
  }

  /** The tight box round the glyph's curves, from its origin. */
  inkBox(glyphId: number): Rect {
    return this.face.inkBox(this.#checked(glyphId));
  }

  /** A glyph's outline as SVG path data. It is empty for a glyph without ink. */
  outline(glyphId: number): string {
    const path = this.face.path(this.#checked(glyphId));
    let data = '';
    for (let at = 0; at < path.length; at += lengthOfVerb(path[at]!)) {
      const values = path
        .slice(at + 1, at + lengthOfVerb(path[at]!))
        .map((value, index) => (index % 2 ? -value : value) / this.unitsPerEm);
      if (path[at] === MOVE && at > 0) data += 'Z';
      data += `${'MLQC'[path[at]!]}${values.join(' ')}`;
    }
    return data && `${data}Z`;
  }

  /** A COLRv0 glyph's layers, from the bottom up. Nothing for a plain glyph. */
  colorLayers(glyphId: number): ColorLayer[] | undefined {
    return this.face.layers(this.#checked(glyphId));
  }

  /** A copy of the bytes of an OpenType table, such as `OS/2`. Nothing if the font lacks it. */
  table(tag: string): Uint8Array | undefined {
    return this.#file.tables.get(tag)?.slice();
  }

  /** Whether a sequence, such as a flag or an emoji joined by ZWJ, comes out as a single glyph. */
  drawsAsOneGlyph(sequence: string): boolean {
    const { infos, positions } = shapeRun(sequence, 0, sequence.length, { face: this.face, isRightToLeft: false });
    const drawn = infos.filter(
      ({ codepoint }, index) => positions[index]!.xAdvance !== 0 || this.face.inkBox(codepoint).width > 0,
    );
    return drawn.length === 1 && drawn[0]!.codepoint !== 0;
  }

  /** Gives a descriptor of the font, so that attributed text which refers to it can be saved as JSON. */
  toJSON(): { postScriptName: string } {
    return { postScriptName: this.postScriptName };
  }

  #checked(glyphId: number): number {
    if (Number.isInteger(glyphId) && glyphId >= 0 && glyphId < this.glyphCount) return glyphId;
    throw new RangeError(
      `${this.postScriptName} has no glyph ${glyphId}: its ids run from 0 to ${this.glyphCount - 1}.`,
    );
  }
}
