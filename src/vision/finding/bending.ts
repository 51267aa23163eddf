// Turns a placement, which takes the visit to the stored room, into the warp that takes stored notes to the visit.
import { yawOf } from '../../space/angles.ts';
import { compose, invert, rotate, yawPose } from '../../space/pose.ts';
import { DEGREE, distance, mean, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { Knot, Warp } from '../../space/warp.ts';
import { Equations, SHIFT, STRETCH } from './equations.ts';
import { equationsAbout, type Testimony } from './fit.ts';
import { fromRoot, type Placement } from './misfit.ts';

const KNOT_SPACING_METERS = 0.8;
// A picture of something this far from a knot has a third of its say there.
const SAY_METERS = 0.9;
// How far drift may have bent one corner of a room away from the rest.
const LOCAL_SHIFT_METERS = 0.02;
const LOCAL_TURN = 0.2 * DEGREE;
const LOCAL_STRETCH = 0.005;

/** What the pictures of one spot's surroundings would change, if they alone were asked. */
function knotAt(position: Vec3, testimonies: readonly Testimony[]): Knot {
  const local = new Equations();
  for (const { subject, eye, equations } of testimonies) {
    const say = Math.exp(-((distance(subject, position) / SAY_METERS) ** 2));
    if (say > 0.01) local.addAll(equations.about(subtract(eye, position)), say);
  }
  for (let axis = 0; axis < 3; axis++) {
    local.expect(axis, 0, LOCAL_TURN);
    local.expect(SHIFT + axis, 0, LOCAL_SHIFT_METERS);
  }
  local.expect(STRETCH, 0, LOCAL_STRETCH);
  const { change } = local.solve();
  // The change moves the visit over the room, which moves the notes the other way.
  return { position, shift: [-change[SHIFT]!, -change[SHIFT + 1]!, -change[SHIFT + 2]!] };
}

function knotsOf(testimonies: readonly Testimony[]): Knot[] {
  const positions: Vec3[] = [];
  for (const { subject } of testimonies) {
    if (positions.every((other) => distance(other, subject) > KNOT_SPACING_METERS)) positions.push(subject);
  }
  return positions.map((position) => knotAt(position, testimonies));
}

/** `testimonies` must be of this placement, and there must be at least one. */
export function warpOf(placement: Placement, testimonies: readonly Testimony[]): Warp {
  const centre = mean(testimonies.map(({ subject }) => subject));
  const leaning = invert(placement.rootFromVisit);
  const turn = yawPose(yawOf(leaning));
  const centreInVisit = fromRoot(placement, centre);
  const [x, y, z, w] = compose(invert(turn), leaning).orientation;
  return {
    visitFromRoot: { ...turn, position: subtract(centreInVisit, rotate(turn, centre)) },
    bend: { centre, stretch: 1 / placement.scale - 1, tilt: scale([x, y, z], 2 / w), knots: knotsOf(testimonies) },
  };
}

/** The standard deviation of where a placement puts a stored point, in metres. */
export function errorAt(point: Vec3, placement: Placement, testimonies: readonly Testimony[]): number {
  const { variances } = equationsAbout(point, testimonies, placement).solve();
  return Math.sqrt(variances[SHIFT]! + variances[SHIFT + 1]! + variances[SHIFT + 2]!);
}
