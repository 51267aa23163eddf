// The lines that could begin at an offset, for breaking that weighs them against each other.
import { firstWhere } from '../../../search.ts';
import type { Paragraph } from '../../shape/paragraph.ts';
import { ROUNDING_ALLOWANCE, breakLine, forcedEndAfter, type LineRequest } from '../break-line.ts';
import { hyphenationPoints } from '../hyphenation/hyphenation-points.ts';
import { lineRange, visibleEndOf, type LineRange } from '../line-range.ts';
import { endsInSoftHyphen, lastBreak } from '../opportunities.ts';
import type { Scales } from './costs.ts';

/** A place at which a line may end. */
export interface Ending {
  readonly offset: number;
  readonly isHyphenated: boolean;
}

/** The endings after `start`, in order. `end` is always the last. */
export function endingsIn(paragraph: Paragraph, start: number, end: number, { canBreak }: LineRequest): Ending[] {
  const hyphenatedByOffset = new Map<number, boolean>();
  for (const point of hyphenationPoints(paragraph, start, end - 1)) hyphenatedByOffset.set(point, true);
  for (let at = lastBreak(paragraph, start, end - 1); at > start; at = lastBreak(paragraph, start, at - 1))
    hyphenatedByOffset.set(at, endsInSoftHyphen(paragraph, at));
  const allowed = Array.from(hyphenatedByOffset, ([offset, isHyphenated]) => ({ offset, isHyphenated }))
    .filter(({ offset, isHyphenated }) => canBreak?.(offset, isHyphenated) !== false)
    .sort((a, b) => a.offset - b.offset);
  return [...allowed, { offset: end, isHyphenated: false }];
}

/** The longest lines from `start` that fit, or can be squeezed to. If there are none, a line that cuts its word. */
export function lineChoices(
  paragraph: Paragraph,
  start: number,
  endings: readonly Ending[],
  request: LineRequest,
  scales: Scales,
): LineRange[] {
  const { widths } = paragraph;
  const limit = forcedEndAfter(paragraph, start);
  const room = request.width * ROUNDING_ALLOWANCE;
  const isTooLong = (width: number, visibleEnd: number, end: number): boolean =>
    // A last line is not justified, so it cannot be squeezed.
    width > room + (end < limit ? scales.shrink(start, visibleEnd) : 0);
  const first = firstWhere(endings.length, (index) => endings[index]!.offset > start);
  const estimate = firstWhere(endings.length - first, (index) => {
    const { offset } = endings[first + index]!;
    const visibleEnd = visibleEndOf(paragraph, start, offset);
    return isTooLong(widths[visibleEnd]! - widths[start]!, visibleEnd, offset);
  });
  // Shaped by itself, the line may be narrow enough for one ending more than the estimate says.
  const last = Math.min(endings.length - 1, first + estimate);

  const choices: LineRange[] = [];
  for (let index = last; index >= first && choices.length < scales.mostTried; index--) {
    const { offset, isHyphenated } = endings[index]!;
    const range = lineRange(paragraph, start, offset, request.indent, isHyphenated ? 'hyphenated' : undefined);
    if (!isTooLong(range.width, range.visibleEnd, offset)) choices.push(range);
  }
  return choices.length > 0 ? choices : [breakLine(paragraph, start, request)];
}
