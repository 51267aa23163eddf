import { checkChoice, checkRange } from '../../checks.ts';
import type { FrameOptions, Truncation } from '../options.ts';
import type { PlacedParagraph } from '../shape/paragraph.ts';
import { stackColumn } from './column.ts';
import { Cursor } from './cursor.ts';
import { overflowsUnwrapped, shrinkWrapped, widthWithIndents, type LineBox, type LineBoxes } from './line-box.ts';
import { numberLists } from './list-markers.ts';
import { hasCaretLine } from './place-line.ts';
import { placeParagraph } from './place-paragraph.ts';
import { regionsOf } from './regions.ts';
import { Space } from './space.ts';
import { truncateLine } from './truncate.ts';

/** A text's lines, broken and placed. A `Frame` is the public view of it. */
export interface Flowed {
  readonly boxes: LineBoxes;
  readonly space: Space;
  readonly containerCount: number;
  /** Whether all of the text found room. */
  readonly isWhole: boolean;
}

/** Appends lines to `boxes` until the text or the room runs out. Returns whether all of the text was placed. */
function fill(
  paragraphs: readonly PlacedParagraph[],
  cursor: Cursor,
  maxLines: number,
  { canBreak }: FrameOptions,
  boxes: LineBox[],
): boolean {
  const items = numberLists(paragraphs.map(({ paragraph }) => paragraph));
  for (const [index, { paragraph, offset }] of paragraphs.entries()) {
    const { spaceBefore, spaceAfter } = paragraph.attributes;
    if (boxes.at(-1)?.container === cursor.container) cursor.nextRow(spaceBefore);
    const isLast = index === paragraphs.length - 1;
    const source = { paragraph, offset, item: items[index], hasCaretLine: hasCaretLine(paragraph, isLast), canBreak };
    if (!placeParagraph(cursor, source, boxes, maxLines)) return false;
    if (boxes.at(-1)?.container === cursor.container) cursor.nextRow(spaceAfter);
  }
  return true;
}

/** Shortens the last line if text is left over, and each line that is too long because it may not wrap. */
function truncateAll(boxes: readonly LineBox[], isWhole: boolean, truncation: Truncation): LineBox[] {
  return boxes.map((box, index) => {
    const hidesText = !isWhole && index === boxes.length - 1;
    return hidesText || overflowsUnwrapped(box) ? truncateLine(box, truncation) : box;
  });
}

function listed(boxes: readonly LineBox[]): LineBoxes {
  let highest = Infinity;
  let lowest = -Infinity;
  let widest = 0;
  for (const box of boxes) {
    highest = Math.min(highest, box.top);
    lowest = Math.max(lowest, box.top + box.metrics.height);
    widest = Math.max(widest, widthWithIndents(box));
  }
  const depth = boxes.length > 0 ? lowest - highest : 0;
  return { count: boxes.length, depth, at: (index) => shrinkWrapped(boxes[index]!, widest) };
}

/** The quick half of layout: breaks the paragraphs into lines, and gives each line its place. */
export function flow(paragraphs: readonly PlacedParagraph[], options: FrameOptions): Flowed {
  const { truncate, containers, width, height, canBreak } = options;
  const scale = checkRange('scale', options.scale ?? 1, 1e-9, 1e9);
  const space = new Space(scale, paragraphs[0]!.paragraph.styles.options.vertical === true);
  const regions = regionsOf(options, space);
  const isBounded = containers !== undefined || (space.isVertical ? width : height) !== undefined;
  const maxLines = checkRange('maxLines', options.maxLines ?? (truncate && !isBounded ? 1 : Infinity), 1, Infinity);
  if (truncate) checkChoice('truncate.at', truncate.at ?? 'end', ['start', 'middle', 'end']);

  let boxes: LineBoxes;
  let isWhole = true;
  if (!isBounded && maxLines === Infinity && !truncate && !canBreak) {
    boxes = stackColumn(paragraphs, regions[0]!);
  } else {
    const placed: LineBox[] = [];
    isWhole = fill(paragraphs, new Cursor(regions), maxLines, options, placed);
    boxes = listed(truncate ? truncateAll(placed, isWhole, truncate) : placed);
  }
  if (space.isVertical && !containers) {
    const last = boxes.count > 0 ? boxes.at(boxes.count - 1) : undefined;
    space.right = width ?? (last ? last.top + last.metrics.height : 0) * space.scale;
  }
  return { boxes, space, containerCount: regions.length, isWhole };
}
