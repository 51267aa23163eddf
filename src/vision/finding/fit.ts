// Robust least squares for a placement, over the matches of many pictures.
import { compose, upOf, type Pose } from '../../space/pose.ts';
import { DEGREE, ORIGIN, add, distance, mean, scale, subtract, type Vec3 } from '../../space/vector.ts';
import { Equations, SHIFT, STRETCH, UNKNOWNS } from './equations.ts';
import type { Sighting } from './matching.ts';
import { Misfit, toRoot, type Placement } from './misfit.ts';

// How far two visits' trackers are expected to differ.
const SCALE_ERROR = 0.012;
const TILT_ERROR = 0.3 * DEGREE;
// How far one picture's pose may be out. All its matches share that, so a picture with many must not outvote the rest.
const VIEW_TURN_ERROR = 0.3 * DEGREE;
const VIEW_SHIFT_ERROR = 0.01;
const VIEW_DEPTH_ERROR = 0.025;
// This share of a point's distance is out by the same in every picture of it, so more of those must not average it away.
const LASTING_RANGE_SHARE = 0.025;
const MOST_RANGE_SHARE = 0.3;
const SENSED_ERROR = 0.05;
// A match that misses by this many squared deviations counts for a quarter, and one much farther out for nothing.
const SOFT_LIMIT = 3;
// A later visit's points carry the error of its line-up. With this much of it, they count for half.
const TIE_METERS = 0.01;
const LEAST_TIE_WEIGHT = 0.1;
const MOST_STEPS = 15;
// A step that moves points this far in front of the camera and behind it by less than this is the last.
const VALLEY_METERS = 3;
const STILL_METERS = 0.003;

/** What one picture says about a placement. */
export interface Testimony {
  /** The middle of what it matched. */
  readonly subject: Vec3;
  /** Its equations are for a turn and a stretch about this. */
  readonly eye: Vec3;
  readonly equations: Equations;
}

const slope = new Float64Array(UNKNOWNS);

/** Sets `slope` for a miss along one axis. */
function slopeAlong(axis: Float64Array, { ray, nearness }: Misfit, stretch: number): Float64Array {
  slope[0] = ray[1]! * axis[2]! - ray[2]! * axis[1]!;
  slope[1] = ray[2]! * axis[0]! - ray[0]! * axis[2]!;
  slope[2] = ray[0]! * axis[1]! - ray[1]! * axis[0]!;
  for (let index = 0; index < 3; index++) slope[SHIFT + index] = nearness * axis[index]!;
  slope[STRETCH] = stretch;
  return slope;
}

const trustOf = (squaredMiss: number, softLimit: number): number => (1 + squaredMiss / softLimit) ** -2;

/** For each patch, how many of the pictures matched it. */
function countShowings(sightings: readonly Sighting[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { matches } of sightings) {
    const patches = new Set(matches.map(({ point }) => point.patch));
    for (const patch of patches) counts.set(patch, (counts.get(patch) ?? 0) + 1);
  }
  return counts;
}

function testimonyOf(
  { view, matches }: Sighting,
  placement: Placement,
  softLimit: number,
  showings: ReadonlyMap<number, number>,
): Testimony {
  const misfit = new Misfit(placement);
  const equations = new Equations();
  misfit.lookFrom(view.camera.eye);
  let subject = ORIGIN;
  let totalTrust = 1e-9;
  let totalTie = 0;
  let totalParallaxError = 0;
  for (const match of matches) {
    const trust = trustOf(misfit.measure(match), softLimit);
    if (trust < 0.01) continue;
    const { point, feature } = match;
    const weight = trust * Math.max(LEAST_TIE_WEIGHT, 1 / (1 + (point.slackMeters / TIE_METERS) ** 2));
    equations.add(slopeAlong(misfit.alongAxis, misfit, 0), misfit.along, weight / misfit.alongVariance);
    equations.add(slopeAlong(misfit.acrossAxis, misfit, 0), misfit.across, weight / misfit.acrossVariance);
    subject = add(subject, scale(point.position, trust));
    totalTrust += trust;
    totalTie += weight;
    const rangeShare = Math.min(MOST_RANGE_SHARE, point.nearnessError / point.nearness);
    const lastingShare = LASTING_RANGE_SHARE * Math.sqrt(showings.get(point.patch)! - 1);
    totalParallaxError += trust * Math.hypot(rangeShare, lastingShare) * misfit.sideMeters;
    if (feature.sensedMeters === 0 || point.nearness === 0) continue;
    const shortfall = 1 - feature.sensedMeters * placement.scale * misfit.nearness;
    const variance = SENSED_ERROR ** 2 + (point.nearnessError / point.nearness) ** 2;
    equations.add(
      slopeAlong(misfit.ray, misfit, 1),
      shortfall,
      (weight * trustOf(shortfall ** 2 / variance, softLimit)) / variance,
    );
  }
  const looseness = Math.sqrt(totalTrust / (totalTie + 1e-9));
  // The points of one picture were ranged by the same few poses, and so are mostly out together.
  const shiftError = Math.hypot(VIEW_SHIFT_ERROR, totalParallaxError / totalTrust);
  const errors = [
    VIEW_TURN_ERROR,
    VIEW_TURN_ERROR,
    VIEW_TURN_ERROR,
    shiftError,
    shiftError,
    shiftError,
    VIEW_DEPTH_ERROR,
  ];
  equations.loosen(errors.map((error) => error * looseness));
  return { subject: scale(subject, 1 / totalTrust), eye: misfit.eye, equations };
}

/** `leniency` widens what counts as a near miss, for a placement that is still rough. */
export function testimoniesOf(sightings: readonly Sighting[], placement: Placement, leniency = 1): Testimony[] {
  const useful = sightings.filter(({ matches }) => matches.length > 0);
  const showings = countShowings(useful);
  return useful.map((sighting) => testimonyOf(sighting, placement, SOFT_LIMIT * leniency ** 2, showings));
}

/** Adds up the testimonies about a point, with what is known of trackers before anything is seen. */
export function equationsAbout(centre: Vec3, testimonies: readonly Testimony[], placement: Placement): Equations {
  const total = new Equations();
  for (const { eye, equations } of testimonies) total.addAll(equations.about(subtract(eye, centre)), 1);
  const [leanX, , leanZ] = upOf(placement.rootFromVisit);
  total.expect(0, -leanZ, TILT_ERROR);
  total.expect(2, leanX, TILT_ERROR);
  total.expect(STRETCH, 1 - placement.scale, SCALE_ERROR);
  // These only keep the sums finite when the matches decide nothing.
  for (const unknown of [1, SHIFT, SHIFT + 1, SHIFT + 2]) total.expect(unknown, 0, 1);
  return total;
}

function changed({ rootFromVisit, scale: size }: Placement, centre: Vec3, change: readonly number[]): Placement {
  const [turnX = 0, turnY = 0, turnZ = 0, x = 0, y = 0, z = 0, stretch = 0] = change;
  const fromCentre = scale(subtract(rootFromVisit.position, centre), 1 + stretch);
  const norm = Math.hypot(turnX / 2, turnY / 2, turnZ / 2, 1);
  const turned: Pose = {
    position: add(centre, [x, y, z]),
    orientation: [turnX / 2 / norm, turnY / 2 / norm, turnZ / 2 / norm, 1 / norm],
  };
  return { rootFromVisit: compose(turned, { ...rootFromVisit, position: fromCentre }), scale: size * (1 + stretch) };
}

/** Improves a placement by one Gauss-Newton step for each leniency. */
export function fit(sightings: readonly Sighting[], start: Placement, leniencies: readonly number[]): Placement {
  let placement = start;
  for (const leniency of leniencies) {
    const testimonies = testimoniesOf(sightings, placement, leniency);
    if (testimonies.length === 0) break;
    const centre = mean(testimonies.map(({ eye }) => eye));
    placement = changed(placement, centre, equationsAbout(centre, testimonies, placement).solve().change);
  }
  return placement;
}

/** Steps on until the placement is still. A narrow view leaves a long valley of nearly equal answers, and that is slow. */
export function fitFully(sightings: readonly Sighting[], start: Placement): Placement {
  const camera = sightings.at(-1)?.view.camera;
  if (!camera) return start;
  const ends = [-VALLEY_METERS, VALLEY_METERS].map((meters) => add(camera.eye, scale(camera.forward, meters)));
  let placement = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const before = placement;
    placement = fit(sightings, before, [1]);
    if (ends.every((end) => distance(toRoot(before, end), toRoot(placement, end)) < STILL_METERS)) break;
  }
  return placement;
}
