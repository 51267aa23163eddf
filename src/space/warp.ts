import { IDENTITY, compose, invert, transform, type Pose } from './pose.ts';
import { ORIGIN, add, cross, distance, scale, subtract, type Vec3 } from './vector.ts';

// A knot's pull has fallen to a third at this distance.
const KNOT_REACH_METERS = 0.7;
// Far from every knot, their pull gives way to none at all.
const SLACK = 0.05;

/** How much further the room is out at one spot than its stretch and tilt explain. */
export interface Knot {
  readonly position: Vec3;
  readonly shift: Vec3;
}

/** The centimetres by which two visits' trackers disagree about a room's shape. All of it is in the stored frame. */
export interface Bend {
  /** The point that the stretch and the tilt leave alone. */
  readonly centre: Vec3;
  /** 0.01 if the room now measures 1% larger. */
  readonly stretch: number;
  /** A small turn about a level axis, in radians. */
  readonly tilt: Vec3;
  readonly knots: readonly Knot[];
}

/** Where a stored room is in a visit: bent a little, and then turned about the vertical and moved. */
export interface Warp {
  readonly visitFromRoot: Pose;
  readonly bend?: Bend;
}

function shiftAt({ centre, stretch, tilt, knots }: Bend, point: Vec3): Vec3 {
  const offset = subtract(point, centre);
  let pull = ORIGIN;
  let totalWeight = SLACK;
  for (const { position, shift } of knots) {
    const weight = Math.exp(-((distance(point, position) / KNOT_REACH_METERS) ** 2));
    pull = add(pull, scale(shift, weight));
    totalWeight += weight;
  }
  const stretchedAndTilted = add(scale(offset, stretch), cross(tilt, offset));
  return add(stretchedAndTilted, scale(pull, 1 / totalWeight));
}

/** The rigid `visitFromRoot` that is right at one stored point. */
export function poseAt({ visitFromRoot, bend }: Warp, rootPoint: Vec3): Pose {
  return bend ? compose(visitFromRoot, { ...IDENTITY, position: shiftAt(bend, rootPoint) }) : visitFromRoot;
}

/** Takes a stored point to the visit. */
export const warpPoint = (warp: Warp, rootPoint: Vec3): Vec3 => transform(poseAt(warp, rootPoint), rootPoint);

export const warpPose = (warp: Warp, rootPose: Pose): Pose => compose(poseAt(warp, rootPose.position), rootPose);

/** Takes a point of the visit back to the stored frame. */
export function unwarpPoint({ visitFromRoot, bend }: Warp, visitPoint: Vec3): Vec3 {
  const bent = transform(invert(visitFromRoot), visitPoint);
  if (!bend) return bent;
  // The bend hardly changes over the centimetres that it moves things by, so two steps undo it.
  const nearly = subtract(bent, shiftAt(bend, bent));
  return subtract(bent, shiftAt(bend, nearly));
}

/** The farthest apart that two warps put any of some stored points, in metres. */
export function gapBetween(a: Warp, b: Warp, rootPoints: readonly Vec3[]): number {
  return rootPoints.reduce((most, point) => Math.max(most, distance(warpPoint(a, point), warpPoint(b, point))), 0);
}
