// The depth that is kept with a photo. A phone's sensor covers everything but is rough, and the planes that its tracker
// finds are exact but few. So the planes correct the sensor, and stand in where it has nothing.
import type { DetectedPlane } from '../../space/choose-surface.ts';
import { compose, invert, rightOf, normalOf, transform, upOf, type Pose } from '../../space/pose.ts';
import { cornersOf, extentOf, type Extent } from '../../space/ray.ts';
import { dot } from '../../space/vector.ts';
import { median } from '../median.ts';
import type { DepthImage } from './depth-image.ts';
import { throughLens, type Vantage } from './vantage.ts';

// About as fine as a phone's sensor, once that is cropped to the screen.
const LONGEST_SIDE = 128;
const FARTHEST_METERS = 20;
// A reading within this share of a plane's distance may be of that plane. A nearer one is of something in front of it.
const SAME_SURFACE_SHARE = 0.12;
// Planes that cover less of the photo than this say too little about the sensor.
const LEAST_SHARE_ON_PLANES = 0.03;
// Nearly all readings of a plane are within so many times their median error of it.
const SNAPPED_ERRORS = 3;

const FEWEST_HITS = 2;
const LEAST_HIT_CORRECTION = 0.02;
// With nothing else to go by, a surface is taken to go on this far round a hit.
const HIT_PATCH: Extent = { left: -0.25, right: 0.25, bottom: -0.25, top: 0.25 };

/** What the tracker knows of a room's surfaces. */
export interface Tracked {
  readonly planes: readonly DetectedPlane[];
  /** Where hit tests have met a plane. Each one's z axis is the normal. Some phones tell no more than this. */
  readonly hits: readonly Pose[];
}

interface Grid {
  readonly width: number;
  readonly height: number;
}

function gridFor({ lens: { left, right, bottom, top } }: Vantage): Grid {
  const cellsAMeter = LONGEST_SIDE / Math.max(right - left, top - bottom);
  return { width: Math.round(cellsAMeter * (right - left)), height: Math.round(cellsAMeter * (top - bottom)) };
}

/** Lowers each cell of `nearest` to the depth of a plane, where that is within the rectangle round its outline. */
function drawPlane(nearest: Float32Array, { width, height }: Grid, vantage: Vantage, plane: DetectedPlane): void {
  const planeFromRoom = invert(plane.pose);
  const extent = extentOf(plane.outline.map((corner) => transform(planeFromRoom, corner)));
  const cameraFromPlane = compose(invert(vantage.pose), plane.pose);
  const axes = [rightOf(cameraFromPlane), upOf(cameraFromPlane), normalOf(cameraFromPlane)] as const;
  const [eyeX, eyeY, eyeZ] = transform(planeFromRoom, vantage.pose.position);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const through = throughLens(vantage.lens, (column + 0.5) / width, (row + 0.5) / height);
      const meters = -eyeZ / dot(through, axes[2]);
      const cell = row * width + column;
      if (!(meters > 0 && meters < nearest[cell]!)) continue;
      const x = eyeX + meters * dot(through, axes[0]);
      const y = eyeY + meters * dot(through, axes[1]);
      if (x >= extent.left && x <= extent.right && y >= extent.bottom && y <= extent.top) nearest[cell] = meters;
    }
  }
}

/** What the sensor's readings must be multiplied by, and the share by which they are then usually out. */
interface Correction {
  readonly factor: number;
  readonly errorShare: number;
}

/** `allRatios` are true depths divided by sensed ones. Nothing if fewer than `leastCount` can be of one surface. */
function correctionBy(allRatios: readonly number[], leastCount: number): Correction | undefined {
  const ratios = allRatios.filter((ratio) => Math.abs(ratio - 1) < SAME_SURFACE_SHARE);
  if (ratios.length < leastCount) return undefined;
  const factor = median(ratios);
  return { factor, errorShare: median(ratios.map((ratio) => Math.abs(ratio / factor - 1))) };
}

/** A hit is exact only at its own point, and a few may be on an edge, so only a clear error is corrected by them. */
function factorByHits(vantage: Vantage, hits: readonly Pose[]): number {
  const found = hits.flatMap(({ position }) => vantage.find(position) ?? []);
  const ratios = found.map(({ x, y, meters }) => meters / vantage.metersAt(x, y));
  const { factor, errorShare } = correctionBy(ratios, FEWEST_HITS) ?? { factor: 1, errorShare: 0 };
  return Math.abs(factor - 1) > Math.max(LEAST_HIT_CORRECTION, errorShare) ? factor : 1;
}

function depthOfPlanes(grid: Grid, vantage: Vantage, planes: readonly DetectedPlane[]): Float32Array {
  const nearest = new Float32Array(grid.width * grid.height).fill(Infinity);
  for (const plane of planes) drawPlane(nearest, grid, vantage, plane);
  return nearest;
}

/** `vantage` gives the sensor's readings, if there are any. All is in the same frame as its pose. */
export function coarseDepth(vantage: Vantage, { planes, hits }: Tracked): DepthImage {
  const grid = gridFor(vantage);
  const { width, height } = grid;
  const sensed = new Float32Array(width * height).map((_, cell) =>
    vantage.metersAt(((cell % width) + 0.5) / width, (Math.floor(cell / width) + 0.5) / height),
  );
  const isBlind = planes.length === 0 && !sensed.some((meters) => meters > 0);
  const patches = isBlind ? hits.filter(({ position }) => vantage.find(position)) : [];
  const onPlanes = depthOfPlanes(grid, vantage, [
    ...planes,
    ...patches.map((pose) => ({ pose, outline: cornersOf(pose, HIT_PATCH) })),
  ]);

  const ratios = Array.from(sensed, (meters, cell) => onPlanes[cell]! / meters);
  const byPlanes = correctionBy(ratios, LEAST_SHARE_ON_PLANES * sensed.length);
  const factor = byPlanes?.factor ?? factorByHits(vantage, hits);
  const snappedShare = SNAPPED_ERRORS * (byPlanes?.errorShare ?? 0);
  const millimetres = new Uint16Array(width * height).map((_, cell) => {
    const reading = factor * sensed[cell]!;
    const isOnPlane = !(reading > 0) || Math.abs(onPlanes[cell]! / reading - 1) <= snappedShare;
    const meters = isOnPlane ? onPlanes[cell]! : reading;
    return meters < FARTHEST_METERS ? Math.round(1000 * meters) : 0;
  });
  return { width, height, millimetres };
}
