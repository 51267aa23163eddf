import type { Cursor } from './cursor.ts';
import type { LineBox } from './line-box.ts';
import { placeLine, type LineSource, type PlannedLine } from './place-line.ts';
import { needsPlan, planLines } from './plan-lines.ts';

/**
 * Appends a paragraph's lines to `boxes`, until that has `maxLines` or the room runs out. Returns whether all of its
 * text was placed.
 */
export function placeParagraph(cursor: Cursor, source: LineSource, boxes: LineBox[], maxLines: number): boolean {
  const { text } = source.paragraph;
  let plan: PlannedLine[] = [];
  let start = 0;
  let isDone = false;
  while (!isDone) {
    if (boxes.length >= maxLines) return start === text.length;
    if (plan.length === 0 && needsPlan(source)) plan = planLines(cursor, source, start);
    const planned = plan.shift();
    const box = placeLine(cursor, source, start, planned);
    if (!box) return start === text.length;
    // The line met another room than was foreseen, so the rest of the plan is void.
    if (planned && box.range !== planned.range) plan = [];
    boxes.push(box);
    const { end } = box.range;
    if (end > start && text[end - 1] === '\f' && cursor.hasNextContainer) cursor.nextContainer();
    isDone = end === text.length && (end === start || !source.hasCaretLine);
    start = end;
  }
  return true;
}
