// Which matches tell one home from another that was fitted out the same.
import { CANDIDATES, richnessOf } from '../features/descriptors.ts';
import type { View } from '../features/features.ts';
import { isBold } from '../memory/point.ts';
import type { Area, AreaPoint } from './area.ts';
import { runnerUp, type Match } from './matching.ts';

// Doors, windows, ovens and units are made of straight edges, and most of their corners are less rich than this.
const BOLD_RICHNESS = 0.56;
// A faint corner must be richer, or the foot of a door would pass for grain.
const GRAIN_RICHNESS = 0.62;
// What is this far below the eye is on the floor. A worktop's grain does not count, since it is printed with the units.
const FLOOR_DROP_METERS = 1.15;
// All other things in the room must differ from it by this many bits, or it may be one tile of many.
const LEAST_DIFFERENCE = 52;
// Points this near to it, as a share of its distance from the eye, are on the same thing.
const SAME_THING_SHARE = 0.13;

/** Print, leaves and belongings are bold and rich. A floor's grain is faint, but no two floors are laid the same. */
export function isTelling(point: AreaPoint): boolean {
  if (isBold(point)) return richnessOf(point.descriptor) >= BOLD_RICHNESS;
  const isOnFloor = point.eye[1] - point.position[1] > FLOOR_DROP_METERS;
  return isOnFloor && richnessOf(point.descriptor) >= GRAIN_RICHNESS;
}

/** Whether nothing else in the room is like a match. `look` is the one of the view's looks that matched. */
export function isUnique({ feature, point }: Match, look: number, view: View, area: Area): boolean {
  // Slanted, even a tile may be like nothing else that was learned, so its straight look must stand out too.
  return [look, view.features.indexOf(feature)].every((each) => {
    const candidates = area.likestTo(view).subarray(CANDIDATES * each, CANDIDATES * (each + 1));
    return runnerUp(area, point, candidates, SAME_THING_SHARE) >= LEAST_DIFFERENCE;
  });
}
