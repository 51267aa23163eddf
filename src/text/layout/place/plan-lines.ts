// Plans lines ahead, for `textWrap: 'pretty'` and `'balance'`. Which rooms the lines will have depends on exclusions and
// containers, so the lines are first placed greedily on a copy of the cursor, only to learn those.
import { breakLine, forcedEndAfter, type LineRequest } from '../break/break-line.ts';
import type { LineRange } from '../break/line-range.ts';
import { bestLines } from '../break/paragraph/best-lines.ts';
import type { Cursor } from './cursor.ts';
import { placeLine, requestFor, type LineSource, type PlannedLine } from './place-line.ts';

// A longer paragraph is weighed this many lines at a time, so that what is never shown costs little.
const MOST_PLANNED = 64;
// The last lines of such a stretch were chosen without regard to what follows, so they are planned again with it.
const PLANNED_AGAIN = 8;

/** Whether a paragraph's lines are weighed together. */
export function needsPlan({ paragraph }: LineSource): boolean {
  return paragraph.attributes.textWrap === 'pretty' || paragraph.attributes.textWrap === 'balance';
}

/** The lines from `start` up to the next line end, or the first several dozen of them. The cursor does not move. */
export function planLines(cursor: Cursor, source: LineSource, start: number): PlannedLine[] {
  const { paragraph } = source;
  const limit = forcedEndAfter(paragraph, start);
  const scout = cursor.copy();
  const requests: LineRequest[] = [];
  let end = start;
  while (end < limit && requests.length < MOST_PLANNED) {
    const box = placeLine(scout, source, end);
    // Text that finds no room is weighed as if the last room went on.
    const request = box ? requestFor(source, box.room, box.indent) : requests.at(-1);
    if (!request) break;
    requests.push(request);
    const range: LineRange = box?.range ?? breakLine(paragraph, end, request);
    end = range.end;
  }
  // What fits on one line stays there.
  if (requests.length < 2) return [];

  const ranges = bestLines(paragraph, start, end, requests);
  const settled = end === limit ? ranges : ranges.slice(0, Math.max(1, ranges.length - PLANNED_AGAIN));
  return settled.map((range, index) => ({ range, room: (requests[index] ?? requests.at(-1)!).width }));
}
