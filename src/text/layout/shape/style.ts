import type * as hb from 'harfbuzzjs';
import type { Attributes, InlineObject } from '../../attributed/attributes.ts';
import { checkChoice, checkRange } from '../../checks.ts';
import { areEqual } from '../../equal.ts';
import { FontCollection, type FontDescriptor } from '../../font/font-collection.ts';
import { Font } from '../../font/font.ts';
import { featuresOf } from '../../font/shape-run.ts';
import type { TextOptions } from '../options.ts';

// The size and shift of superscripts and subscripts, as browsers set them where a font has no special glyphs.
const SCRIPT_SCALE = 0.7;
const SCRIPT_SHIFT_EM = { super: 0.34, sub: -0.2 };

const MOST_RECENT_STYLES = 17;
const MOST_LENGTH = 1e9;

/** The attributes that a `Style` is made from. */
const SHAPING_KEYS = [
  'font',
  'fontSize',
  'language',
  'features',
  'kerning',
  'letterSpacing',
  'ligatures',
  'baselineShift',
  'position',
  'stretch',
  'object',
];
/** Every layout option but these is a default attribute of the text. */
const NOT_ATTRIBUTES = new Set([
  'fonts',
  'collection',
  'hyphenators',
  'vertical',
  'width',
  'height',
  'containers',
  'maxLines',
  'truncate',
  'scale',
  'canBreak',
  'showInvisibles',
]);

/** The attributes that change shaping or measuring, resolved. Colours and decorations are not among them. */
export interface Style {
  readonly fonts: readonly Font[];
  readonly fontSize: number;
  readonly language: string | undefined;
  readonly features: hb.Feature[] | undefined;
  readonly letterSpacing: number;
  readonly stretch: number;
  /** How far its baseline is above the line's. */
  readonly rise: number;
  readonly wantsBold: boolean;
  readonly wantsItalic: boolean;
  readonly object: InlineObject | undefined;
  readonly objectBox: ObjectBox | undefined;
}

/** An inline object's room along its line, and to each side of the baseline. */
interface ObjectBox {
  readonly advance: number;
  readonly above: number;
  readonly below: number;
}

/** The font that is like `font` but for the changes, or else the one whose axes can best make it so. */
function relativeOf(font: Font, changes: FontDescriptor, all: FontCollection): Font {
  // A variable family usually has its italic in a second file.
  const sloped = changes.style && all.relative(font, { style: changes.style });
  return all.relative(font, changes) ?? (sloped?.axes['wght'] ? sloped : font);
}

/** The fonts to try, in order, for text whose `font` attribute is `wanted`. */
function fontsFor(wanted: Font | FontDescriptor | undefined, { fonts, collection }: TextOptions): readonly Font[] {
  if (!wanted) return fonts;
  const all = new FontCollection([...fonts, ...(collection?.fonts ?? [])]);
  if (wanted instanceof Font) return [wanted, ...fonts];
  const { family, postScriptName, ...changes } = wanted;
  const named = (family ?? postScriptName) === undefined ? undefined : all.find(wanted);
  const stack = named ? [named, ...fonts] : fonts;
  const changed = stack.flatMap((font) => {
    const relative = relativeOf(font, changes, all);
    // A web font often comes as one file for each script, all of one name.
    const files =
      relative === font ? [font] : all.fonts.filter((each) => each.postScriptName === relative.postScriptName);
    // An instance that was loaded for the purpose is used as it is.
    const isReady = relative !== font && all.relative(font, changes) !== undefined;
    return isReady ? files : files.map((file) => file.instanceFor(changes));
  });
  // The plain fonts stay on at the end, since an italic often has fewer characters.
  return [...new Set([...changed, ...stack])];
}

function featuresFor({ features, kerning, ligatures, letterSpacing }: Attributes): hb.Feature[] | undefined {
  const values: Record<string, number | boolean> = {};
  if (kerning === false) values['kern'] = 0;
  // Spaced letters look wrong with some of them tied together.
  if (ligatures === 'none' || (letterSpacing && !ligatures)) Object.assign(values, { liga: 0, clig: 0 });
  if (ligatures === 'all') Object.assign(values, { dlig: 1, hlig: 1 });
  const list = featuresOf(Object.assign(values, features));
  return list.length > 0 ? list : undefined;
}

/** In vertical text an object stays upright, and is centred on the column. */
function boxOf({ width, height, baseline = height }: InlineObject, isVertical: boolean): ObjectBox {
  checkRange("An inline object's width", width, 0, MOST_LENGTH);
  checkRange("An inline object's height", height, 0, MOST_LENGTH);
  checkRange("An inline object's baseline", baseline, -MOST_LENGTH, MOST_LENGTH);
  return isVertical
    ? { advance: height, above: width / 2, below: width / 2 }
    : { advance: width, above: baseline, below: height - baseline };
}

function resolve(attributes: Attributes, options: TextOptions): Style {
  const { font, language, position, object, letterSpacing = 0, stretch = 1, baselineShift = 0 } = attributes;
  const fontSize = checkRange('fontSize', attributes.fontSize!, 1e-9, MOST_LENGTH);
  if (position) checkChoice('position', position, ['super', 'sub']);
  return {
    fonts: fontsFor(font, options),
    fontSize: position ? fontSize * SCRIPT_SCALE : fontSize,
    language,
    features: featuresFor(attributes),
    letterSpacing: checkRange('letterSpacing', letterSpacing, -MOST_LENGTH, MOST_LENGTH),
    stretch: checkRange('stretch', stretch, 1e-3, 1e3),
    rise:
      checkRange('baselineShift', baselineShift, -MOST_LENGTH, MOST_LENGTH) +
      (position ? fontSize * SCRIPT_SHIFT_EM[position] : 0),
    wantsBold: !(font instanceof Font) && (font?.weight ?? 0) >= 600,
    wantsItalic: !(font instanceof Font) && font?.style === 'italic',
    object,
    objectBox: object && boxOf(object, options.vertical === true),
  };
}

/** One text's options, and the styles resolved from them so far. */
export class Styles {
  readonly options: TextOptions;
  readonly defaults: Attributes;
  readonly base: Style;
  readonly #recent: { readonly attributes: Attributes; readonly style: Style }[] = [];

  constructor(options: TextOptions) {
    if (
      !Array.isArray(options.fonts) ||
      !options.fonts.every((font) => font instanceof Font) ||
      options.fonts.length === 0
    ) {
      throw new TypeError('`fonts` must be an array of at least one font from loadFont.');
    }
    this.options = options;
    const defaults: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(options))
      if (value !== undefined && !NOT_ATTRIBUTES.has(key)) defaults[key] = value;
    this.defaults = defaults;
    this.base = this.of(defaults);
  }

  /**
   * The style for attributes that include the defaults. Equal styles are one object, so that a change of colour never
   * splits shaping.
   */
  of(attributes: Attributes): Style {
    const known = this.#recent.find(
      (each) =>
        each.attributes === attributes || SHAPING_KEYS.every((key) => areEqual(each.attributes[key], attributes[key])),
    );
    if (known) return known.style;
    if (this.#recent.length >= MOST_RECENT_STYLES) this.#recent.pop();
    const style = resolve(attributes, this.options);
    this.#recent.unshift({ attributes, style });
    return style;
  }
}
