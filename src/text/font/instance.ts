// The instances of a variable font: which one some axis values, or a descriptor, stand for.
import type { FaceDescription } from './describe-face.ts';
import type { FontDescriptor } from './font-collection.ts';
import type { FontAxis } from './font.ts';

// In degrees, anticlockwise. It is the slant that CSS gives oblique text.
const ITALIC_SLANT = -14;

/** Axis values by tag. */
export type Variations = Readonly<Record<string, number>>;
type Axes = Readonly<Record<string, FontAxis>>;

/** As in CSS, each value is kept within its axis, and one for an axis that the font lacks is dropped. */
export function withinAxes(variations: Variations, axes: Axes): Variations {
  const known = Object.entries(variations).filter(([tag]) => Object.hasOwn(axes, tag));
  return Object.fromEntries(
    known.map(([tag, value]) => [tag, Math.min(axes[tag]!.max, Math.max(axes[tag]!.min, value))]),
  );
}

/** The axis values that come nearest to a weight, width and style. */
export function variationsFor({ weight, width, style }: FontDescriptor, axes: Axes): Variations {
  const isItalic = style === 'italic';
  const wanted: Record<string, number> = {};
  if (weight) wanted['wght'] = weight;
  if (width) wanted['wdth'] = width;
  if (style && axes['ital']) wanted['ital'] = Number(isItalic);
  else if (style) wanted['slnt'] = isItalic ? ITALIC_SLANT : 0;
  return withinAxes(wanted, axes);
}

/** Describes a variable font at these axis values. Its PostScript name follows Adobe's technical note 5902. */
export function describeInstance(face: FaceDescription, values: Variations, axes: Axes): FaceDescription {
  const moved = Object.entries(values).filter(([tag, value]) => value !== axes[tag]!.default);
  const suffix = moved.map(([tag, value]) => `_${value}${tag.trim()}`).join('');
  return {
    ...face,
    postScriptName: suffix ? face.postScriptName.replace(/-.*/, '') + suffix : face.postScriptName,
    weight: values['wght'] ?? face.weight,
    width: values['wdth'] ?? face.width,
    style: (values['ital'] ?? 0) >= 0.5 || values['slnt'] ? 'italic' : face.style,
  };
}
