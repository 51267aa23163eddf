// A photo's relief for viewing from anywhere: only the surfaces that it really saw, without scraps or ragged edges.
import { cross, distance, dot, length, normalize, subtract, type Vec3 } from '../../space/vector.ts';
import type { Vantage } from '../../vision/photos/vantage.ts';
import { besideIn, spotsOf, trianglesOf, type Grid, type Relief, type Triangle } from './relief.ts';

// The photo saw a triangle at less of a slant than this. At more, it only spans the gap between a thing and the wall.
const LEAST_FACING_COSINE = 0.17;
// A gap as small as that between books and their shelf is better spanned than torn open.
const SMALL_GAP_METERS = 0.28;
// A piece with fewer square metres than this is a leaf, a chair's leg or an error, and would hang in the air.
const LEAST_AREA = 0.35;
// A torn edge fades over so many cells.
const FADE_CELLS = 3;

/** The triangles of those connected pieces that are large enough. */
function withoutScraps(triangles: readonly Triangle[], areaOf: (triangle: Triangle) => number): Triangle[] {
  const parents: number[] = [];
  function pieceOf(corner: number): number {
    let piece = corner;
    while (parents[piece] !== undefined) piece = parents[piece]!;
    if (piece !== corner) parents[corner] = piece;
    return piece;
  }
  for (const triangle of triangles) {
    const [first, ...others] = new Set(triangle.map(pieceOf));
    for (const other of others) parents[other] = first!;
  }
  const areas: number[] = [];
  for (const triangle of triangles) {
    const piece = pieceOf(triangle[0]);
    areas[piece] = (areas[piece] ?? 0) + areaOf(triangle);
  }
  return triangles.filter(([corner]) => areas[pieceOf(corner)]! >= LEAST_AREA);
}

/** For each point: 0 at a corner of a triangle that is missing, and rising to 1 away from those. */
function solidityOf(grid: Grid, missing: readonly Triangle[]): number[] {
  const reached = [...new Set(missing.flat())];
  const cells = grid.points.map(() => FADE_CELLS);
  for (const index of reached) cells[index] = 0;
  for (const index of reached) {
    const further = besideIn(grid, index).filter((next) => cells[next]! > cells[index]! + 1);
    for (const next of further) cells[next] = cells[index]! + 1;
    reached.push(...further);
  }
  return cells.map((count) => count / FADE_CELLS);
}

/** Points of the grid whose depth is 0 are left out. So is a triangle that `isCovered` at all its corners. */
export function tornRelief(vantage: Vantage, grid: Grid, isCovered: (position: Vec3) => boolean): Relief {
  const eye = vantage.pose.position;
  const positions = grid.points.map((point) => vantage.pointAt(point));
  const crossOf = ([a, b, c]: Triangle): Vec3 =>
    cross(subtract(positions[b]!, positions[a]!), subtract(positions[c]!, positions[a]!));
  function wasSeen(triangle: Triangle): boolean {
    const corner = positions[triangle[0]]!;
    const facing = dot(normalize(crossOf(triangle)), subtract(eye, corner)) / distance(eye, corner);
    const isSmall = triangle.every((each) => distance(positions[each]!, corner) < SMALL_GAP_METERS);
    return triangle.every((each) => grid.points[each]!.meters > 0) && (facing > LEAST_FACING_COSINE || isSmall);
  }
  const triangles = trianglesOf(grid);
  const kept = new Set(withoutScraps(triangles.filter(wasSeen), (triangle) => length(crossOf(triangle)) / 2));
  const missing = triangles.filter((triangle) => !kept.has(triangle));
  const areCovered = positions.map(isCovered);
  return {
    positions: positions.flat(),
    spots: spotsOf(grid.points),
    solid: solidityOf(grid, missing),
    indices: [...kept].filter((triangle) => !triangle.every((corner) => areCovered[corner])).flat(),
  };
}
