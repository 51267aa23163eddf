import { MOST_BYTES, POINT_BYTES, viewBytes } from './format.ts';
import { patchOf, type LearnedView, type Point } from './point.ts';

const SECTORS = 8;
// Room for the header.
const SPARE_BYTES = 64;
// A point whose distance is vague by a tenth is worth one less than its standing.
const VAGUENESS_COST = 10;
// Of two points that are otherwise equal, the one that is tied closer to the notes stays.
const TIE_COST_A_METER = 30;

interface Rated {
  readonly point: Point;
  readonly worth: number;
}

/** One number for the thing that a point is on, and the side from which it was seen. */
function aspectOf(point: Point): number {
  const sector = Math.round((SECTORS * Math.atan2(point.ray[0], point.ray[2])) / (2 * Math.PI)) & (SECTORS - 1);
  return SECTORS * patchOf(point) + sector;
}

function worthOf({ standing, nearness, nearnessError }: Point, tieErrorMeters: number): number {
  const vagueness = Math.min(0.3, nearnessError / nearness);
  return standing - VAGUENESS_COST * vagueness - TIE_COST_A_METER * tieErrorMeters;
}

/** The points by aspect, each aspect's best first. */
function heapsOf(views: readonly LearnedView[]): Rated[][] {
  const byFrame = new Map(views.map(({ frame }) => [frame, new Map<number, Rated[]>()]));
  for (const { frame, points, tieErrorMeters } of views) {
    const heaps = byFrame.get(frame)!;
    for (const point of points) {
      const aspect = aspectOf(point);
      if (!heaps.has(aspect)) heaps.set(aspect, []);
      heaps.get(aspect)!.push({ point, worth: worthOf(point, tieErrorMeters) });
    }
  }
  return [...byFrame.values()]
    .flatMap((heaps) => [...heaps.values()])
    .map((heap) => heap.sort((a, b) => b.worth - a.worth));
}

/**
 * Drops points until `most` are left. It takes them from where they are thickest, so that a pot plant goes before a
 * door's handle does, and there it takes those that have been of least use.
 */
export function thinnedTo<Kind extends Point>(
  most: number,
  views: readonly LearnedView<Kind>[],
): readonly LearnedView<Kind>[] {
  const count = views.reduce((sum, { points }) => sum + points.length, 0);
  if (count <= most) return views;
  const kept = new Set<Point>();
  let heaps = heapsOf(views);
  for (let rank = 0; kept.size < most; rank++) {
    heaps = heaps.filter((heap) => heap.length > rank);
    const layer = heaps.map((heap) => heap[rank]!).sort((a, b) => b.worth - a.worth);
    for (const { point } of layer.slice(0, most - kept.size)) kept.add(point);
  }
  return views.map((view) => ({ ...view, points: view.points.filter((point) => kept.has(point)) }));
}

/** Thins the views until they fit in the bytes that one room may take. */
export function thinned(views: readonly LearnedView[]): readonly LearnedView[] {
  const headerBytes = views.reduce((sum, { frame }) => sum + viewBytes(frame), SPARE_BYTES);
  return thinnedTo(Math.max(0, Math.floor((MOST_BYTES - headerBytes) / POINT_BYTES)), views);
}
