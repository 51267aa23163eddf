// Truncation keeps a head and a tail of the line, either of which may be empty, and puts a token between them.
import { firstWhere } from '../../search.ts';
import { ROUNDING_ALLOWANCE, forcedEndAfter, reachFrom } from '../break/break-line.ts';
import { hangsAt, lineRange } from '../break/line-range.ts';
import { measure } from '../break/measure.ts';
import { tabGain } from '../break/tabs.ts';
import type { Truncation } from '../options.ts';
import { GRAPHEME, attributesAt, itemAt, widthOf, type Paragraph } from '../shape/paragraph.ts';
import { shapeToken } from '../shape/shape-paragraph.ts';
import type { Elision, LineBox } from './line-box.ts';
import { lineMetrics } from './line-metrics.ts';

/** The share of the room that the head gets, by where the token goes. */
const HEAD_SHARES = { start: 0, middle: 0.5, end: 1 };

const headWidth = ({ paragraph, range: { start }, indent }: LineBox, end: number): number =>
  measure(paragraph, start, end) + tabGain(paragraph, start, end, indent);

/** Where the longest head that fits `width` ends. Spaces that would come just before the token are left out. */
function headEnd(box: LineBox, end: number, width: number): number {
  const { paragraph } = box;
  const { start } = box.range;
  const { widths, marks } = paragraph;
  const fit = start + firstWhere(end - start, (index) => widths[start + index + 1]! - widths[start]! > width);
  let at = reachFrom(paragraph, fit, end);
  while (at > start && (!(marks[at]! & GRAPHEME) || hangsAt(paragraph, at - 1) || headWidth(box, at) > width)) at--;
  return at;
}

/** Where the longest tail that fits `width` starts. Spaces that would come just after the token are left out. */
function tailStart(paragraph: Paragraph, start: number, end: number, width: number): number {
  const { widths, marks } = paragraph;
  let at = start + firstWhere(end - start, (index) => widths[end]! - widths[start + index]! <= width);
  while (at < end && (!(marks[at]! & GRAPHEME) || hangsAt(paragraph, at) || measure(paragraph, at, end) > width)) at++;
  return at;
}

/**
 * Refills a line with the text from its start to the next line end, shortened to fit. If all of that fits, the token
 * goes at the end, to show that more text follows.
 */
export function truncateLine(box: LineBox, { at = 'end', token: text = '…' }: Truncation): LineBox {
  const { paragraph, room: width, indent } = box;
  const { start } = box.range;
  const whole = lineRange(paragraph, start, forcedEndAfter(paragraph, start), indent);
  // The token is styled like the text at about the place where it will stand.
  const styleOffset =
    at === 'start' ? start : Math.max(start, headEnd(box, whole.visibleEnd, width * HEAD_SHARES[at]) - 1);
  const tokenAt = (level: number): Paragraph =>
    shapeToken(text, paragraph, attributesAt(paragraph, styleOffset), level);
  const room = width * ROUNDING_ALLOWANCE - widthOf(tokenAt(paragraph.baseLevel));
  const headShare = whole.width <= room ? 1 : HEAD_SHARES[at];
  const head = headEnd(box, whole.visibleEnd, room * headShare);
  const taken = headWidth(box, head);
  const tail = headShare === 1 ? whole.visibleEnd : tailStart(paragraph, head, whole.visibleEnd, room - taken);
  // Like any neutral, a token between two right-to-left words goes with them, or they would swap places.
  const isBetween = head > start && tail < whole.visibleEnd;
  const level = isBetween
    ? Math.min(itemAt(paragraph, head - 1).level, itemAt(paragraph, tail).level)
    : paragraph.baseLevel;
  const token = tokenAt(level);
  const elision: Elision = { start: head, end: tail, token, level };
  return {
    ...box,
    range: { ...whole, keepsEnd: false, width: taken + widthOf(token) + measure(paragraph, tail, whole.visibleEnd) },
    metrics: tail < whole.visibleEnd ? lineMetrics(paragraph, start, whole.end, elision) : box.metrics,
    elision,
    isLast: true,
  };
}
