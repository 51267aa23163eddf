// A photo as a surface in the room: a grid over it, with each point set at its depth.
import { cross, distance, dot, normalize, subtract, type Vec3 } from '../../space/vector.ts';
import { median } from '../../vision/median.ts';
import type { PhotoPoint, Vantage } from '../../vision/photos/vantage.ts';

const CELLS_A_SIDE = 72;
// The photo saw a triangle at less of a slant than this. At more, it only spans the gap between a thing and the wall.
const LEAST_FACING_COSINE = 0.13;
// Where a photo has no depth at all, it is drawn this far away.
const ASSUMED_METERS = 2.5;

export interface Relief {
  readonly positions: number[];
  /** As photo.vertex.glsl takes them. */
  readonly spots: number[];
  readonly seen: number[];
  readonly indices: number[];
}

export interface ReliefOptions {
  /** The depth at which to set a point, given the photo's own. 0 is unknown. */
  readonly metersFor?: (point: PhotoPoint) => number;
  /** A triangle is left out if this is true at all its corners. */
  readonly isLeftOut?: (position: Vec3) => boolean;
}

/** The corners of a grid's triangles, anticlockwise as the photo sees them. */
function trianglesOf(columns: number, rows: number): [number, number, number][] {
  const triangles: [number, number, number][] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const top = row * (columns + 1) + column;
      const bottom = top + columns + 1;
      triangles.push([top, bottom, bottom + 1], [top, bottom + 1, top + 1]);
    }
  }
  return triangles;
}

function isSeenFrom(eye: Vec3, a: Vec3, b: Vec3, c: Vec3): boolean {
  const normal = normalize(cross(subtract(b, a), subtract(c, a)));
  return dot(normal, subtract(eye, a)) > LEAST_FACING_COSINE * distance(eye, a);
}

/** From the photo's own eye, a relief with nothing left out looks just as the flat photo does. */
export function reliefOf(vantage: Vantage, { metersFor, isLeftOut }: ReliefOptions = {}): Relief {
  const { left, right, bottom, top } = vantage.lens;
  const cellsAMeter = CELLS_A_SIDE / Math.max(right - left, top - bottom);
  const columns = Math.ceil(cellsAMeter * (right - left));
  const rows = Math.ceil(cellsAMeter * (top - bottom));
  const points = Array.from({ length: (columns + 1) * (rows + 1) }, (_, index): PhotoPoint => {
    const x = (index % (columns + 1)) / columns;
    const y = Math.floor(index / (columns + 1)) / rows;
    // The last column and row are on the photo's edge, just past its last cells of depth.
    const meters = vantage.metersAt(Math.min(x, 0.999), Math.min(y, 0.999));
    return { x, y, meters: metersFor ? metersFor({ x, y, meters }) : meters };
  });
  const usualMeters = median(points.map(({ meters }) => meters).filter(Boolean)) || ASSUMED_METERS;
  const filled = points.map((point) => ({ ...point, meters: point.meters || usualMeters }));
  const positions = filled.map((point) => vantage.pointAt(point));
  const areLeftOut = positions.map((position) => isLeftOut?.(position) ?? false);

  const seen = points.map(({ meters }) => Number(meters > 0));
  const triangles = trianglesOf(columns, rows);
  for (const [a, b, c] of triangles) {
    if (isSeenFrom(vantage.pose.position, positions[a]!, positions[b]!, positions[c]!)) continue;
    // Only the far side of a gap is lost, so that things keep their outlines.
    const farthest = [a, b, c].reduce((most, each) => (filled[each]!.meters > filled[most]!.meters ? each : most));
    seen[farthest] = 0;
  }
  return {
    positions: positions.flat(),
    spots: filled.flatMap(({ x, y, meters }) => [x * meters, y * meters, meters]),
    seen,
    indices: triangles.filter((corners) => !corners.every((corner) => areLeftOut[corner])).flat(),
  };
}
