import { distance, type Vec3 } from '../../space/vector.ts';
import type { View } from '../features/features.ts';
import { isBold, patchOf, positionOf, type Point, type Ranged } from '../memory/point.ts';

// What is farther from a note than this is of little use for placing it.
const REACH_METERS = 2.5;
// About a third of what an upright phone sees at once. One light switch or one picture is less.
const LEAST_PATCHES = 12;
// The grain of wood or plaster can place a note, but only bold things say which room this is.
const LEAST_BOLD_PATCHES = 5;
const LEAST_POINTS_A_PATCH = 4;

type Seen = Ranged & Pick<Point, 'contrast'>;

/** The corners of a view whose distance is known already. The others are learned only once the phone has moved. */
function sensedPoints({ camera: { eye }, features }: View): Seen[] {
  const sensed = features.filter(({ sensedMeters }) => sensedMeters > 0);
  return sensed.map(({ ray, contrast, sensedMeters }) => ({ eye, ray, contrast, nearness: 1 / sensedMeters }));
}

/** The patches near a spot in which there is enough to match. */
function richPatches(points: readonly Ranged[], spot: Vec3): number[] {
  const counts = new Map<number, number>();
  for (const point of points) {
    if (distance(positionOf(point), spot) > REACH_METERS) continue;
    const patch = patchOf(point);
    counts.set(patch, (counts.get(patch) ?? 0) + 1);
  }
  return [...counts.keys()].filter((patch) => counts.get(patch)! >= LEAST_POINTS_A_PATCH);
}

/** Whether enough has been seen round a spot to find it by. `learned` are in the same frame as the spot and the views. */
export function isFindable(spot: Vec3, learned: readonly Seen[], recent: readonly View[]): boolean {
  // Noise makes a few corners in each picture of a plain wall, so those of different pictures must not add up.
  const lists = [learned, ...recent.map(sensedPoints)];
  const rich = new Set(lists.flatMap((points) => richPatches(points, spot)));
  const bold = new Set(lists.flatMap((points) => richPatches(points.filter(isBold), spot)));
  return rich.size >= LEAST_PATCHES && bold.size >= LEAST_BOLD_PATCHES;
}
