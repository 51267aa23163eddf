// A phone's stated focal length is out by a percent or so, and more as it focuses, and its depth by several percent
// against its own motion. Either puts a note that is some metres from what was matched several centimetres out. Both
// show in how corners move between pictures, so they are measured there, by least squares, anew in each visit.
import { add, clamp, cross, dot, length, scale, subtract, type Vec3 } from '../../space/vector.ts';
import type { Camera } from '../camera.ts';
import type { View } from '../features/features.ts';
import { errorBetween, rangeOf, sensedRange, type Glimpse } from './ranging.ts';

const FOCAL_ERROR = 0.01;
const DEPTH_ERROR = 0.03;
const MOST_FOCAL_ERROR = 0.04;
const MOST_DEPTH_ERROR = 0.15;
// A picture's corners share the error of its pose, so all of them count as only this many.
const CORNERS_A_VIEW = 6;
const MOST_CORNERS = 200;
const SOFT_LIMIT = 4;
// By then the answer has settled, and later pictures begin with it.
const REVISED_VIEWS = 60;
const LEAST_REVISION = 0.001;

/** A residual in standard deviations, after its slopes for the focal length, the depth's scale and the corner's nearness. */
type Row = readonly [focal: number, depth: number, nearness: number, residual: number];

/** How a ray moves as the picture is taken to be wider. */
function spreadOf(ray: Vec3, { forward }: Camera): Vec3 {
  const cosine = dot(ray, forward);
  return scale(subtract(scale(ray, cosine), forward), cosine);
}

function rowsOf(own: Glimpse, others: readonly Glimpse[], nearness: number): Row[] {
  const { ray, sensedMeters } = own.feature;
  const rows = others.flatMap(({ feature, camera }): Row[] => {
    const baseline = subtract(own.camera.eye, camera.eye);
    const towards = add(ray, scale(baseline, nearness));
    const miss = cross(feature.ray, towards);
    const byFocal = add(cross(spreadOf(feature.ray, camera), towards), cross(feature.ray, spreadOf(ray, own.camera)));
    const byNearness = cross(feature.ray, baseline);
    const error = errorBetween(own.feature, feature);
    const weight = 1 / error / (1 + (length(miss) / error) ** 2 / SOFT_LIMIT);
    return miss.map((part, axis) => [weight * byFocal[axis]!, 0, weight * byNearness[axis]!, weight * part]);
  });
  if (sensedMeters === 0) return rows;
  const sensed = sensedRange(sensedMeters);
  const miss = (nearness - sensed.nearness) / sensed.nearnessError;
  const weight = 1 / (1 + miss ** 2 / (4 * SOFT_LIMIT));
  return [
    ...rows,
    [0, (weight * sensed.nearness) / sensed.nearnessError, weight / sensed.nearnessError, weight * miss],
  ];
}

/** The sum of the products of two columns, less what a change of the corner's own nearness would explain. */
function productOf(rows: readonly Row[], a: number, b: number): number {
  const sum = (left: number, right: number): number => rows.reduce((total, row) => total + row[left]! * row[right]!, 0);
  return sum(a, b) - (sum(a, 2) * sum(b, 2)) / (sum(2, 2) + 1e-9);
}

/** One visit's measurement of its own camera. */
export class Calibration {
  /** By how much the picture is wider than the lens says, and things are farther than the sensor says. */
  #widening = 0;
  #deepening = 0;
  /** The normal equations for those two. */
  readonly #sums = { focal: FOCAL_ERROR ** -2, both: 0, depth: DEPTH_ERROR ** -2, focalGoal: 0, depthGoal: 0 };
  readonly #early: View[] = [];

  /** Corrects a new view by what is known so far. An early one is corrected again as more becomes known. */
  admit(view: View): void {
    revise(view, this.#widening, this.#deepening);
    if (this.#early.length < REVISED_VIEWS) this.#early.push(view);
  }

  /** `glimpses` has, for each of the view's features, where else it was seen. `inUse` are corrected too. */
  learnFrom(view: View, glimpses: readonly (readonly Glimpse[])[], inUse: readonly View[]): void {
    const seenAgain = [...view.features.keys()].filter((index) => glimpses[index]!.length > 0);
    const stride = Math.ceil(seenAgain.length / MOST_CORNERS);
    const sample = seenAgain.filter((_, rank) => rank % stride === 0);
    for (const index of sample) {
      const own = { feature: view.features[index]!, camera: view.camera };
      const range = rangeOf(own, glimpses[index]!);
      if (range) this.#add(rowsOf(own, glimpses[index]!, range.nearness), Math.min(1, CORNERS_A_VIEW / sample.length));
    }
    this.#solve([...this.#early, ...inUse]);
  }

  #add(rows: readonly Row[], weight: number): void {
    const focal = weight * productOf(rows, 0, 0);
    const both = weight * productOf(rows, 0, 1);
    const depth = weight * productOf(rows, 1, 1);
    const sums = this.#sums;
    sums.focal += focal;
    sums.both += both;
    sums.depth += depth;
    // The residuals are what is left after the present correction, and the unknowns are the whole of it.
    sums.focalGoal += focal * this.#widening + both * this.#deepening - weight * productOf(rows, 0, 3);
    sums.depthGoal += both * this.#widening + depth * this.#deepening - weight * productOf(rows, 1, 3);
  }

  #solve(views: readonly View[]): void {
    const { focal, both, depth, focalGoal, depthGoal } = this.#sums;
    const determinant = focal * depth - both ** 2;
    const widening = clamp((depth * focalGoal - both * depthGoal) / determinant, -MOST_FOCAL_ERROR, MOST_FOCAL_ERROR);
    const deepening = clamp((focal * depthGoal - both * focalGoal) / determinant, -MOST_DEPTH_ERROR, MOST_DEPTH_ERROR);
    if (Math.hypot(widening - this.#widening, deepening - this.#deepening) < LEAST_REVISION) return;
    this.#widening = widening;
    this.#deepening = deepening;
    for (const view of new Set(views)) revise(view, widening, deepening);
  }
}

function revise({ camera, features }: View, widening: number, deepening: number): void {
  camera.widen(widening);
  for (const feature of features) {
    feature.ray = camera.rayThrough(feature.x, feature.y);
    feature.sensedMeters = (feature.depthMeters * (1 + deepening)) / dot(feature.ray, camera.forward);
  }
}
