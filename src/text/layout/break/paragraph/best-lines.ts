// Breaking that weighs all of a paragraph's lines together, after Knuth and Plass. It is a search for the cheapest path
// from the start to the end. The places where a line may end are visited in order, and each keeps the cheapest way to
// reach it for each state that later costs depend on: the last line's fitness, and its number while rooms still vary.
import type { Paragraph } from '../../shape/paragraph.ts';
import type { LineRequest } from '../break-line.ts';
import type { LineRange } from '../line-range.ts';
import { FITNESS, balanceScales, prettyScales, type Cost, type Scales } from './costs.ts';
import { endingsIn, lineChoices } from './line-choices.ts';

// Beside a shaped exclusion every line has a room of its own. Following every way to a place would then be slow.
const MOST_PATHS = 16;
// Costs this close are equal. The later path then wins, which puts the longer lines first.
const TIE = 1 + 1e-12;

/** One way to break the text up to a place. */
interface Path extends Cost {
  /** The index of the request for its next line. */
  readonly next: number;
  /** Its last line, and the path before that. The empty path has neither. */
  readonly range?: LineRange;
  readonly before?: Path;
}

const byCost = (a: Cost, b: Cost): number => a.faults - b.faults || a.demerits - b.demerits;

/** Adds a path to those that end at its place, unless a cheaper one there has the same state. */
function offer(paths: Path[], path: Path): void {
  const index = paths.findIndex(({ next, fitness }) => next === path.next && fitness === path.fitness);
  const rival = paths[index];
  if (!rival) paths.push(path);
  else if (path.faults < rival.faults) paths[index] = path;
  else if (path.faults === rival.faults && path.demerits <= rival.demerits * TIE) paths[index] = path;
}

function scalesFor(paragraph: Paragraph, start: number, end: number, requests: readonly LineRequest[]): Scales {
  if (paragraph.attributes.textWrap === 'pretty') return prettyScales(paragraph, start, end);
  return balanceScales(paragraph, Math.max(...requests.map(({ width }) => width)));
}

function linesOf(path: Path): LineRange[] {
  const lines: LineRange[] = [];
  for (let step: Path | undefined = path; step?.range; step = step.before) lines.push(step.range);
  return lines.reverse();
}

/**
 * The best lines for the text from `start` to `end`, which has no line end inside it. `requests` has each line's room,
 * and its last holds for all later lines.
 */
export function bestLines(
  paragraph: Paragraph,
  start: number,
  end: number,
  requests: readonly LineRequest[],
): LineRange[] {
  const scales = scalesFor(paragraph, start, end, requests);
  const endings = endingsIn(paragraph, start, end, requests[0]!);
  const steady = requests.at(-1)!;
  const firstSteady =
    requests.findLastIndex((each) => each.width !== steady.width || each.indent !== steady.indent) + 1;
  const pathsByOffset = new Map<number, Path[]>();
  pathsByOffset.set(start, [{ faults: 0, demerits: 0, fitness: FITNESS.decent, next: 0 }]);

  function extend(paths: readonly Path[], range: LineRange, next: number): void {
    const isLast = range.end >= end;
    const offset = Math.min(range.end, end);
    const cost = scales.ofLine(range, requests[next]!.width, isLast);
    if (!pathsByOffset.has(offset)) pathsByOffset.set(offset, []);
    for (const before of paths) {
      const pair = before.range ? scales.ofPair(before.range, range, cost.fitness - before.fitness, isLast) : 0;
      offer(pathsByOffset.get(offset)!, {
        faults: before.faults + cost.faults,
        demerits: before.demerits + cost.demerits + pair,
        fitness: cost.fitness,
        next: Math.min(next + 1, firstSteady),
        range,
        before,
      });
    }
  }

  for (let at = start; at < end; at++) {
    const paths = pathsByOffset.get(at)?.sort(byCost).slice(0, MOST_PATHS);
    if (!paths) continue;
    for (const next of new Set(paths.map((path) => path.next))) {
      const alike = paths.filter((path) => path.next === next);
      for (const range of lineChoices(paragraph, at, endings, requests[next]!, scales)) extend(alike, range, next);
    }
  }
  return linesOf(pathsByOffset.get(end)!.sort(byCost)[0]!);
}
