// Whether something real is in front of a paper, going by a phone's rough depth.
import type { DepthView } from './depth-surface.ts';
import { findOnScreen, throughScreen } from './lens.ts';
import { compose, invert, normalOf, type Pose } from './pose.ts';
import { clamp, dot, scale, subtract } from './vector.ts';

// A thing counts only if it stands this far out from the paper's plane, and further for each metre that the eye does.
// The first allows for a room that is lined up roughly, and the second for depth that is several percent out.
// Measured from the plane and not along the line of sight, neither grows at a grazing angle.
const LEAST_CLEARANCE_METERS = 0.12;
const CLEARANCE_A_METER = 0.12;
// Depth from one moving camera is a guess beyond this.
const FARTHEST_METERS = 5;
// A near thing's edge is smeared over a few cells of the depth map. Samples are at least this far apart, in metres
// at a metre, so that some lie clear of the smear.
const LEAST_SPREAD = 0.025;
const STEPS = [-1, 0, 1];
const FEWEST_SAMPLES = 5;

/** `partly` is also what a smeared edge beside the paper looks like. */
export type Obstruction = 'wholly' | 'partly' | 'none' | 'unknown';

/** Reads the depth at nine points over a paper, which reaches `halfSideMeters` each way from its pose. */
export function obstructionOf(paper: Pose, halfSideMeters: number, view: DepthView): Obstruction {
  const { projection } = view;
  const inView = compose(invert(view.worldFromView), paper);
  const middle = findOnScreen(projection, inView.position, -Infinity);
  if (!middle) return 'unknown';
  const normal = normalOf(inView);
  const eyeHeightMeters = -dot(inView.position, normal);
  // From behind, its own surface is in the way.
  if (eyeHeightMeters <= 0) return 'wholly';
  const clearanceMeters = LEAST_CLEARANCE_METERS + CLEARANCE_A_METER * eyeHeightMeters;
  const spread = Math.max(LEAST_SPREAD, halfSideMeters / -inView.position[2]);
  const acrossSpread = (spread * projection[0]!) / 2;
  const downSpread = (spread * projection[5]!) / 2;
  // What stands at the screen's edge says nothing of a paper beyond it.
  if (Math.abs(middle[0] - 0.5) > 0.5 + acrossSpread || Math.abs(middle[1] - 0.5) > 0.5 + downSpread) return 'unknown';

  let known = 0;
  let inFront = 0;
  for (const across of STEPS) {
    for (const down of STEPS) {
      const x = clamp(middle[0] + across * acrossSpread, 0, 1);
      const y = clamp(middle[1] + down * downSpread, 0, 1);
      const meters = view.metersAt(x, y);
      if (!(meters > 0)) continue;
      known++;
      const sensed = scale(throughScreen(projection, x, y), meters);
      if (meters < FARTHEST_METERS && dot(subtract(sensed, inView.position), normal) > clearanceMeters) inFront++;
    }
  }
  if (known < FEWEST_SAMPLES) return 'unknown';
  if (inFront === known) return 'wholly';
  return inFront > known / 2 ? 'partly' : 'none';
}
