// Greedy line breaking. A binary search in the paragraph's running widths finds how much would fit. From there the
// hyphenation points and the breaks are tried, last first, each measured exactly. If none fits, the word is cut.
// Only the exact measure decides, so a line is the same at every width from its own up to the one it was broken at.
import { firstWhere } from '../../search.ts';
import { GRAPHEME, SAFE, itemAt, type Paragraph } from '../shape/paragraph.ts';
import { hyphenationPoints } from './hyphenation/hyphenation-points.ts';
import { hangsAt, lineRange, type LineRange } from './line-range.ts';
import { firstSafe, measure } from './measure.ts';
import { endsInSoftHyphen, lastBreak } from './opportunities.ts';

/** Widths are multiplied by this, so that a line still fits the very width that it was measured at. */
export const ROUNDING_ALLOWANCE = 1 + 1e-9;
/** How many characters to search for a safe place to cut. In joined scripts an endless word may have none. */
export const FURTHEST_SAFE = 32;
// Cutting a ligature or a kerned pair saves less than this. Looking further would reshape endless words many times.
const MOST_SAVED_EM = 0.5;

/** The room that a line has. */
export interface LineRequest {
  readonly width: number;
  /** How far the line's text begins from the edge that tab stops count from. */
  readonly indent: number;
  /** Returns false to forbid a break. The offset counts from the paragraph's start. */
  readonly canBreak?: (offset: number, isHyphenated: boolean) => boolean;
}

/** The offset just after the next line end from `start`, or else the paragraph's end. */
export function forcedEndAfter({ forcedEnds, text }: Paragraph, start: number): number {
  return forcedEnds[firstWhere(forcedEnds.length, (index) => forcedEnds[index]! > start)] ?? text.length;
}

function skipHanging(paragraph: Paragraph, at: number, limit: number): number {
  while (at < limit && hangsAt(paragraph, at)) at++;
  return at;
}

/**
 * How far a line might reach, if the first shaping says that it fits up to `fit`. A line that ends where cutting is
 * unsafe is shaped again, and may come out narrower.
 */
export function reachFrom(paragraph: Paragraph, fit: number, limit: number): number {
  const { marks, widths } = paragraph;
  if (fit === limit || marks[fit + 1]! & SAFE) return fit;
  const most = widths[fit + 1]! + MOST_SAVED_EM * itemAt(paragraph, fit).style.fontSize;
  const furthest = Math.min(limit, fit + FURTHEST_SAFE);
  let reach = fit;
  while (reach < furthest && !(marks[reach + 1]! & SAFE) && widths[reach + 1]! <= most) reach++;
  return reach;
}

/** The furthest offset that might fit, from the widths of the first shaping. */
function furthestFit(paragraph: Paragraph, start: number, limit: number, width: number): number {
  const { widths } = paragraph;
  const safe = firstSafe(paragraph, start, Math.min(limit, start + FURTHEST_SAFE));
  // The line's first glyphs may change width when they are shaped without what came before them.
  const gained =
    safe > start && safe < start + FURTHEST_SAFE
      ? measure(paragraph, start, safe) - (widths[safe]! - widths[start]!)
      : 0;
  const most = widths[start]! + width - gained + 1e-12 * widths[limit]!;
  const fit = start + firstWhere(limit - start, (index) => widths[start + index + 1]! > most);
  return reachFrom(paragraph, fit, limit);
}

/** Cuts a word that is too long even for a line of its own. It takes as many graphemes as fit, and at least one. */
function cutWord(
  paragraph: Paragraph,
  start: number,
  fit: number,
  limit: number,
  { width, indent }: LineRequest,
): LineRange {
  const { marks } = paragraph;
  let first = start + 1;
  while (!(marks[first]! & GRAPHEME)) first++;
  for (let end = fit; end > first; end--) {
    const range = marks[end]! & GRAPHEME ? lineRange(paragraph, start, end, indent, 'cut') : undefined;
    if (range && range.width <= width) return range;
  }
  const end = skipHanging(paragraph, first, limit);
  return lineRange(paragraph, start, end, indent, 'cut');
}

/** The longest line from `start` that fits. It takes at least one grapheme, if there is any left. */
export function breakLine(paragraph: Paragraph, start: number, request: LineRequest): LineRange {
  const { indent, canBreak } = request;
  const width = request.width * ROUNDING_ALLOWANCE;
  const limit = forcedEndAfter(paragraph, start);
  const fit = skipHanging(paragraph, furthestFit(paragraph, start, limit, width), limit);
  if (fit === limit) {
    const rest = lineRange(paragraph, start, limit, indent);
    if (rest.width <= width || start === limit) return rest;
  }
  const attempt = (end: number, isHyphenated: boolean): LineRange | undefined => {
    if (canBreak?.(end, isHyphenated) === false) return undefined;
    const range = lineRange(paragraph, start, end, indent, isHyphenated ? 'hyphenated' : undefined);
    return range.width <= width ? range : undefined;
  };

  const furthest = Math.min(fit, limit - 1);
  let untried = furthest;
  while (untried > start) {
    const end = lastBreak(paragraph, start, untried);
    for (const point of hyphenationPoints(paragraph, Math.max(start, end), untried).reverse()) {
      const range = attempt(point, true);
      if (range) return range;
    }
    const range = end > start ? attempt(end, endsInSoftHyphen(paragraph, end)) : undefined;
    if (range) return range;
    untried = end - 1;
  }
  return cutWord(paragraph, start, furthest, limit, { ...request, width });
}
