import { invert, transform } from '../../space/pose.ts';
import { UP, dot, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { RoomBox, Side } from '../../vision/photos/room-box.ts';
import type { PhotoPoint, Vantage } from '../../vision/photos/vantage.ts';
import { gridOf, nearestKnownIn, type Grid } from './relief.ts';
import { WALL_HEIGHT_METERS } from './shell.ts';

// What is within this share of its distance from a flat surface is laid on it, which irons out rough depth.
const FLATTENED_SHARE = 0.05;
// What is beyond a wall is a window or a doorway. Below this height it is more floor, which would only smear.
const SILL_METERS = 0.8;
// Farther off, a thing's depth is too rough for it to keep its shape.
const FARTHEST_THING_METERS = 3.5;

/** A line of sight. `through` is as long as takes it one metre deeper into the photo. */
interface Sightline {
  readonly eye: Vec3;
  readonly through: Vec3;
}

/** The depth at which it leaves through a plane. Infinite if it does not. */
function depthTo({ eye, through }: Sightline, { outward, meters }: Omit<Side, 'samples'>): number {
  const depth = (meters - dot(outward, eye)) / Math.max(0, dot(outward, through));
  return depth > 0 ? depth : Infinity;
}

function isInside({ floor, walls }: RoomBox, point: Vec3): boolean {
  const isUnderCeiling = point[1] + floor.meters < WALL_HEIGHT_METERS;
  return isUnderCeiling && walls.every(({ outward, meters }) => dot(outward, point) < meters + 0.01);
}

/** The depth at which a point lies on one of the tops, if it is near to that. */
function depthOnTop(vantage: Vantage, { tops }: RoomBox, sightline: Sightline, point: PhotoPoint): number | undefined {
  for (const { pose, extent } of tops) {
    const meters = depthTo(sightline, { outward: scale(UP, -1), meters: -pose.position[1] });
    if (Math.abs(point.meters / meters - 1) > FLATTENED_SHARE) continue;
    const [x, y] = transform(invert(pose), vantage.pointAt({ ...point, meters }));
    if (x > extent.left && x < extent.right && y > extent.bottom && y < extent.top) return meters;
  }
  return undefined;
}

/** A photo's grid, with all that is on the floor, a wall or a top laid flat on it, and nothing outside the box. */
export function flattenedGrid(vantage: Vantage, box: RoomBox): Grid {
  const grid = gridOf(vantage);
  const nearest = nearestKnownIn(grid);
  const eye = vantage.pose.position;
  const sides = [box.floor, ...box.walls.filter(({ samples }) => samples.length > 0)];
  const sightlines = grid.points.map((point) => ({
    eye,
    through: subtract(vantage.pointAt({ ...point, meters: 1 }), eye),
  }));
  const exits = sightlines.map((sightline) => Math.min(...sides.map((side) => depthTo(sightline, side))));
  const shares = grid.points.map(({ meters }, index) => meters / exits[index]!);

  function depthOf(point: PhotoPoint, index: number): number {
    const exit = exits[index]!;
    const share = shares[index]!;
    if (point.meters > 0 && share < 1 - FLATTENED_SHARE) {
      const meters = depthOnTop(vantage, box, sightlines[index]!, point);
      return meters ?? (point.meters < FARTHEST_THING_METERS ? point.meters : 0);
    }
    const isOnFloor = exit === depthTo(sightlines[index]!, box.floor);
    // A hole in a wall's depth is a window or a dark door. One in the floor's is a dark chair.
    if (point.meters === 0) return !isOnFloor && shares[nearest[index] ?? index]! > 1 - FLATTENED_SHARE ? exit : 0;
    const isAboveSill = vantage.pointAt({ ...point, meters: exit })[1] + box.floor.meters > SILL_METERS;
    return isOnFloor || isAboveSill || share < 1 + 2 * FLATTENED_SHARE ? exit : 0;
  }

  const points = grid.points.map((point, index) => {
    const flat = { ...point, meters: depthOf(point, index) };
    return isInside(box, vantage.pointAt(flat)) ? flat : { ...point, meters: 0 };
  });
  return { ...grid, points };
}
