import { headingOf } from '../../space/angles.ts';
import { poseFacing, rotate, yawPose, type Pose } from '../../space/pose.ts';
import { DEGREE, UP, add, distance, dot, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';

// The menu floats below the line of sight, where a tray would be carried, so that it covers no wall.
const AHEAD_METERS = 0.6;
const BELOW_METERS = 0.36;
// A panel that followed every glance could never be pointed at.
const FOLLOWS_PAST_METERS = 0.4;
// Nearer than this to the middle of the roll, the menu would hide some of its words.
const CLEAR_COSINE = Math.cos(36 * DEGREE);
const SIDESTEPS_RADIANS = [0, 25, -25, 50, -50].map((degrees) => degrees * DEGREE);

/** Where the menu goes: ahead of the viewer, or some way to their left, below their eyes and tilted to face them. */
export function panelPoseFor(viewer: Pose, leftRadians = 0): Pose {
  const heading = rotate(yawPose(leftRadians), headingOf(viewer));
  const offset = add(scale(heading, AHEAD_METERS), [0, -BELOW_METERS, 0]);
  return poseFacing(add(viewer.position, offset), scale(offset, -1), UP);
}

/** Where the menu is in this frame. It stays put until it is left behind, or would be in front of the `roll`. */
export function panelPoseAfter(last: Pose | undefined, viewer: Pose, roll: Vec3 | undefined): Pose {
  const towards = (point: Vec3): Vec3 => normalize(subtract(point, viewer.position));
  const isClear = ({ position }: Pose): boolean => !roll || dot(towards(position), towards(roll)) < CLEAR_COSINE;
  const isNearLast = ({ position }: Pose): boolean =>
    !!last && distance(last.position, position) <= FOLLOWS_PAST_METERS;
  const ahead = panelPoseFor(viewer);
  const places = roll ? SIDESTEPS_RADIANS.map((radians) => panelPoseFor(viewer, radians)) : [ahead];
  if (last && isClear(last) && places.some(isNearLast)) return last;
  return places.find(isClear) ?? ahead;
}
