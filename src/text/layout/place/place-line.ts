// Finds one line its place: the next slot in which it fits, in this container or a later one.
import { endsLine } from '../../unicode/traits.ts';
import { breakLine, type LineRequest } from '../break/break-line.ts';
import type { LineRange } from '../break/line-range.ts';
import type { FrameOptions } from '../options.ts';
import type { Paragraph } from '../shape/paragraph.ts';
import type { Cursor } from './cursor.ts';
import { isCramped, type LineBox } from './line-box.ts';
import { lineMetrics } from './line-metrics.ts';
import { gutterOf, type ListItem } from './list-markers.ts';
import { isClear, slotsIn, type Region, type Slot } from './regions.ts';

// A line still fits a container that is exactly as tall as the text was measured to be.
const ROUNDING = 1e-9;

/** A paragraph, with all that its lines depend on besides their room. */
export interface LineSource {
  readonly paragraph: Paragraph;
  /** Where the paragraph begins in the text. */
  readonly offset: number;
  readonly item: ListItem | undefined;
  /** Whether an empty line follows its text. */
  readonly hasCaretLine: boolean;
  readonly canBreak: FrameOptions['canBreak'];
}

/** A line that was chosen ahead of its turn. It holds only if it gets the room that it was chosen for. */
export interface PlannedLine {
  readonly range: LineRange;
  readonly room: number;
}

/** Text that ends in a line end has a last line for the caret. `isLast` says whether the paragraph ends the text. */
export const hasCaretLine = ({ text }: Paragraph, isLast: boolean): boolean => isLast && endsLine(text, text.length);

/** What breaking needs to know of a line that has this much room. */
export function requestFor({ paragraph, offset, canBreak }: LineSource, room: number, indent: number): LineRequest {
  return {
    width: paragraph.attributes.textWrap === 'nowrap' ? Infinity : room,
    indent,
    canBreak: canBreak && ((at, isHyphenated) => canBreak(offset + at, isHyphenated)),
  };
}

/** Breaks the line that begins at `start` to fit a slot, and puts it there. */
function boxIn(slot: Slot, cursor: Cursor, source: LineSource, start: number, planned?: PlannedLine): LineBox {
  const { paragraph, offset, item } = source;
  const { startIndent = 0, endIndent = 0, firstLineIndent = 0 } = paragraph.attributes;
  const indent = startIndent + (item ? gutterOf(paragraph, item.list.widest) : 0) + (start === 0 ? firstLineIndent : 0);
  const room = Math.max(0, slot.width - indent - endIndent);
  const range = planned?.room === room ? planned.range : breakLine(paragraph, start, requestFor(source, room, indent));
  const isLast = range.end === paragraph.text.length || endsLine(paragraph.text, range.end);
  const left = slot.left + (paragraph.baseLevel % 2 ? endIndent : indent);
  const metrics = lineMetrics(paragraph, start, range.end);
  return {
    paragraph,
    offset,
    range,
    metrics,
    top: cursor.top,
    left,
    room,
    indent,
    container: cursor.container,
    isLast,
    marker: start === 0 ? item?.marker : undefined,
  };
}

function overflows(region: Region, bottom: number): boolean {
  const regionBottom = region.y + region.height;
  return bottom > regionBottom * (1 + Math.sign(regionBottom) * ROUNDING);
}

/**
 * Breaks and places the line that begins at `start`, and moves the cursor on. Returns nothing if no container has room.
 *
 * Which exclusions a row meets depends on its height, which depends on the text that fits between them. So the height
 * is guessed from the line's first character, and the row is tried again if the line turns out taller.
 */
export function placeLine(
  cursor: Cursor,
  source: LineSource,
  start: number,
  planned?: PlannedLine,
): LineBox | undefined {
  const { paragraph } = source;
  let rowHeight = 0;
  while (cursor.region) {
    const { region } = cursor;
    if (cursor.slots.length === 0) {
      cursor.nextRow();
      if (region.exclusions.length > 0) rowHeight ||= Math.max(ROUNDING, lineMetrics(paragraph, start, start).height);
      cursor.slots = slotsIn(region, cursor.top, rowHeight);
      // Slots are taken from the end of the list, and left-to-right text fills the leftmost first.
      if (paragraph.baseLevel % 2 === 0) cursor.slots.reverse();
    }
    const isRowEmpty = cursor.rowBottom === cursor.top;
    const slot = cursor.slots.pop()!;
    const box = boxIn(slot, cursor, source, start, planned);
    const bottom = cursor.top + box.metrics.height;
    if (overflows(region, bottom - (paragraph.attributes.lineSpacing ?? 0))) {
      cursor.nextContainer();
    } else if (region.exclusions.length > 0 && isRowEmpty && box.metrics.height > rowHeight) {
      // The line is taller than was guessed and may meet other exclusions, so the row's slots are found again.
      rowHeight = box.metrics.height;
      cursor.slots = [];
    } else if (!isRowEmpty && !isClear(region, slot, cursor.top, box.metrics.height)) {
      // The line is taller than its row was measured for, and would run into an exclusion. It tries the next slot.
      continue;
    } else if (slot.opensAt !== undefined && (isCramped(box) || slot.width === 0)) {
      // A word is not cut to squeeze it past an exclusion. If no slot will do, the row moves below the exclusion.
      if (cursor.slots.length === 0 && isRowEmpty) cursor.rowBottom = slot.opensAt;
    } else {
      cursor.rowBottom = Math.max(cursor.rowBottom, bottom);
      if (box.isLast) cursor.slots = [];
      return box;
    }
  }
  return undefined;
}
