import type { AttributeRun } from '../../attributed/attributed-text.ts';
import {
  ALIGNMENTS,
  DIRECTIONS,
  TEXT_JUSTIFIES,
  TEXT_WRAPS,
  WORD_BREAKS,
  type Attributes,
} from '../../attributed/attributes.ts';
import { checkChoice, checkRange } from '../../checks.ts';
import { resolveLevels } from '../../unicode/bidi.ts';
import { markGraphemes } from '../../unicode/graphemes.ts';
import { endsLine } from '../../unicode/traits.ts';
import { itemize } from './itemize.ts';
import { GRAPHEME, type Glyphs, type Item, type Paragraph } from './paragraph.ts';
import { shapeItems } from './shape-items.ts';
import { narrowestTab } from './space-width.ts';
import type { Styles } from './style.ts';

const LENGTHS = [
  'firstLineIndent',
  'startIndent',
  'endIndent',
  'lineHeight',
  'lineSpacing',
  'spaceBefore',
  'spaceAfter',
] as const;

function checkAttributes(attributes: Attributes): Attributes {
  const { align = 'start', direction = 'auto', justify = 0 } = attributes;
  if (typeof align === 'number') checkRange('align', align, 0, 1);
  else checkChoice('align', align, ALIGNMENTS);
  checkChoice('direction', direction, DIRECTIONS);
  checkChoice('textWrap', attributes.textWrap ?? 'wrap', TEXT_WRAPS);
  checkChoice('wordBreak', attributes.wordBreak ?? 'normal', WORD_BREAKS);
  checkChoice('textJustify', attributes.textJustify ?? 'auto', TEXT_JUSTIFIES);
  checkRange('justify', justify, 0, 1);
  for (const key of LENGTHS) if (attributes[key] !== undefined) checkRange(key, attributes[key], -1e9, 1e9);
  for (const { position } of attributes.tabStops ?? []) checkRange("A tab stop's position", position, -1e9, 1e9);
  return attributes;
}

/** Makes `Paragraph.widths`: the running total of the advances, by offset. */
function sumWidths(length: number, items: readonly Item[], { clusters, advances }: Glyphs): Float64Array {
  const widths = new Float64Array(length + 1);
  for (let index = 0; index < clusters.length; index++) widths[clusters[index]! + 1]! += advances[index]!;
  for (const { kind, start, style } of items) {
    if (kind === 'object') widths[start + 1] = style.objectBox!.advance;
    else if (kind === 'tab') widths[start + 1] = narrowestTab(style);
  }
  for (let at = 1; at <= length; at++) widths[at]! += widths[at - 1]!;
  return widths;
}

function findForcedEnds(text: string, items: readonly Item[], marks: Uint8Array): number[] {
  const ends: number[] = [];
  for (const { kind, start, end } of items) {
    if (kind !== 'control') continue;
    for (let at = start; at < end; at++) if (endsLine(text, at + 1) && marks[at + 1]! & GRAPHEME) ends.push(at + 1);
  }
  return ends;
}

/**
 * Shapes one paragraph: finds its graphemes and bidi levels, splits it into items, and shapes each. `runs` must tile
 * the text and have the defaults filled in; empty text has one empty run.
 */
export function shapeParagraph(text: string, runs: readonly AttributeRun[], styles: Styles): Paragraph {
  const attributes = checkAttributes(runs[0]!.attributes);
  const marks = new Uint8Array(text.length + 1);
  const traits = markGraphemes(text, marks, GRAPHEME);
  const levels = resolveLevels(text, traits, attributes.direction ?? 'auto');
  const { items, missing } = itemize(text, marks, runs, levels, styles);
  // An object is one unit, whatever characters it stands for.
  for (const { kind, start, end } of items) if (kind === 'object') marks.fill(0, start + 1, end);
  const glyphs = shapeItems(text, items, marks);
  return {
    text,
    styles,
    runs,
    attributes,
    traits,
    baseLevel: levels.baseLevel,
    items,
    glyphs,
    marks,
    widths: sumWidths(text.length, items, glyphs),
    forcedEnds: findForcedEnds(text, items, marks),
    hasTabs: items.some(({ kind }) => kind === 'tab'),
    missing,
    memo: {},
  };
}

/**
 * Shapes a token: text that is drawn but is not in the string, such as a hyphen, an ellipsis or a list marker. It takes
 * the attributes `like`, and the direction of `level`.
 */
export function shapeToken(
  token: string,
  paragraph: Paragraph,
  like: Attributes,
  level = paragraph.baseLevel,
): Paragraph {
  const attributes: Attributes = { ...like, object: undefined, direction: level % 2 ? 'rtl' : 'ltr' };
  return shapeParagraph(token, [{ start: 0, end: token.length, attributes }], paragraph.styles);
}
