// A photo as a surface in the room: a grid over it, with each point set at its depth.
import type { PhotoPoint, Vantage } from '../../vision/photos/vantage.ts';

const CELLS_A_SIDE = 72;
// Where a photo has no depth at all, it is drawn this far away.
const ASSUMED_METERS = 2.5;

/** Points that are evenly spread over a photo, edge to edge, in rows from the top. A depth of 0 is unknown. */
export interface Grid {
  readonly columns: number;
  readonly points: readonly PhotoPoint[];
}

/** The attributes are as photo.vertex.glsl takes them. */
export interface Relief {
  readonly positions: number[];
  readonly spots: number[];
  readonly solid: number[];
  readonly indices: number[];
}

export type Triangle = readonly [number, number, number];

export function gridOf(vantage: Vantage): Grid {
  const { left, right, bottom, top } = vantage.lens;
  const cellsAMeter = CELLS_A_SIDE / Math.max(right - left, top - bottom);
  const columns = Math.ceil(cellsAMeter * (right - left)) + 1;
  const rows = Math.ceil(cellsAMeter * (top - bottom)) + 1;
  const points = Array.from({ length: columns * rows }, (_, index): PhotoPoint => {
    const x = (index % columns) / (columns - 1);
    const y = Math.floor(index / columns) / (rows - 1);
    // The last column and row are on the photo's edge, just past its last cells of depth.
    return { x, y, meters: vantage.metersAt(Math.min(x, 0.999), Math.min(y, 0.999)) };
  });
  return { columns, points };
}

/** The indices of the points that are next to one, across and down. */
export function besideIn({ columns, points }: Grid, index: number): number[] {
  const inRow = [index - 1, index + 1].filter((next) => Math.floor(next / columns) === Math.floor(index / columns));
  return [...inRow, index - columns, index + columns].filter((next) => next >= 0 && next < points.length);
}

/** For each point, the index of the nearest one whose depth is known. Of two as near, the one that is farther off. */
export function nearestKnownIn(grid: Grid): (number | undefined)[] {
  const { points } = grid;
  const nearest = points.map(({ meters }, index) => (meters > 0 ? index : undefined));
  const reached = nearest.filter((index) => index !== undefined).sort((a, b) => points[b]!.meters - points[a]!.meters);
  for (const index of reached) {
    for (const next of besideIn(grid, index)) {
      if (nearest[next] !== undefined) continue;
      nearest[next] = nearest[index];
      reached.push(next);
    }
  }
  return nearest;
}

/** Anticlockwise as the photo sees them. */
export function trianglesOf({ columns, points }: Grid): Triangle[] {
  const triangles: Triangle[] = [];
  for (let top = 0; top < points.length - columns; top++) {
    const bottom = top + columns;
    if ((top + 1) % columns > 0) triangles.push([top, bottom, bottom + 1], [top, bottom + 1, top + 1]);
  }
  return triangles;
}

export const spotsOf = (points: readonly PhotoPoint[]): number[] =>
  points.flatMap(({ x, y, meters }) => [x * meters, y * meters, meters]);

/** One unbroken sheet. From the photo's own eye it looks just as the flat photo does. */
export function wholeRelief(vantage: Vantage): Relief {
  const grid = gridOf(vantage);
  const nearest = nearestKnownIn(grid);
  const points = grid.points.map((point, index) => ({
    ...point,
    meters: grid.points[nearest[index] ?? -1]?.meters ?? ASSUMED_METERS,
  }));
  return {
    positions: points.flatMap((point) => vantage.pointAt(point)),
    spots: spotsOf(points),
    solid: points.map(() => 1),
    indices: trianglesOf(grid).flat(),
  };
}
