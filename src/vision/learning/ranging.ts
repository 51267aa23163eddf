// How far off a corner is, from the depth sensor and from seeing it again after the camera has moved.
import type { Vec3 } from '../../space/vector.ts';
import type { Camera } from '../camera.ts';
import type { Feature } from '../features/features.ts';

// What the tracker's poses of two pictures, taken moments apart, may be out by.
const POSE_ERROR_RADIANS = 0.004;
// A phone's depth comes from its motion, and is this rough, as a share of the distance.
const SENSED_ERROR = 0.04;
// No camera focuses on anything nearer than a quarter of a metre while it is tracking.
const MOST_NEARNESS = 4;
const GATE = 3;
// Readings share the error of the corner's own ray, so many are not much better than the best one.
const LEAST_SHARE_OF_BEST = 0.6;

/** One over a corner's distance in metres, and the standard deviation of that. */
export interface Range {
  readonly nearness: number;
  readonly nearnessError: number;
}

/** A corner in one picture. */
export interface Glimpse {
  readonly feature: Feature;
  readonly camera: Camera;
}

export const sensedRange = (meters: number): Range => ({ nearness: 1 / meters, nearnessError: SENSED_ERROR / meters });

/** The standard deviation of the angle by which two rays to one corner miss each other. */
export const errorBetween = (a: Feature, b: Feature): number =>
  Math.sqrt(POSE_ERROR_RADIANS ** 2 + (a.grainRadians / 2) ** 2 + (b.grainRadians / 2) ** 2);

/** The range of a corner from its own eye, if another is the same corner. Nothing if their rays do not meet. */
export function triangulate(own: Feature, ownEye: Vec3, other: Feature, otherEye: Vec3): Range | undefined {
  // The other eye sees the corner along own.ray + nearness × baseline, which must be parallel to its ray. The products
  // of the three vectors are enough to solve that, and this runs too often to make any new ones.
  const baseX = ownEye[0] - otherEye[0];
  const baseY = ownEye[1] - otherEye[1];
  const baseZ = ownEye[2] - otherEye[2];
  const alongOwn = baseX * own.ray[0] + baseY * own.ray[1] + baseZ * own.ray[2];
  const alongOther = baseX * other.ray[0] + baseY * other.ray[1] + baseZ * other.ray[2];
  const cosine = own.ray[0] * other.ray[0] + own.ray[1] * other.ray[1] + own.ray[2] * other.ray[2];
  // How much of the baseline is square to the other's ray.
  const reach = Math.sqrt(Math.max(1e-12, baseX ** 2 + baseY ** 2 + baseZ ** 2 - alongOther ** 2));
  const nearness = (cosine * alongOther - alongOwn) / reach ** 2;
  const missRadians = Math.sqrt(Math.max(0, 1 - cosine ** 2 - (nearness * reach) ** 2));
  const errorRadians = errorBetween(own, other);
  const nearnessError = errorRadians / reach;
  const isInFront = cosine + nearness * alongOther > 0 || nearnessError > 1;
  const isPossible = nearness > -GATE * nearnessError && nearness < MOST_NEARNESS + GATE * nearnessError;
  return missRadians < GATE * errorRadians && isInFront && isPossible ? { nearness, nearnessError } : undefined;
}

const agree = (a: Range, b: Range): boolean =>
  (a.nearness - b.nearness) ** 2 < GATE ** 2 * (a.nearnessError ** 2 + b.nearnessError ** 2);

/** Averages the largest set of readings that agree, so that the sensor and triangulation check one another. */
function combine(readings: readonly Range[]): (Range & { readonly count: number }) | undefined {
  let best: readonly Range[] = [];
  // Of two sets as large, the first wins, and the sensor's reading comes first.
  for (const reading of readings) {
    const agreeing = readings.filter(
      (other) => other.nearnessError >= reading.nearnessError / GATE && agree(reading, other),
    );
    if (agreeing.length > best.length) best = agreeing;
  }
  if (best.length === 0) return undefined;
  let sum = 0;
  let weight = 0;
  let leastError = Infinity;
  for (const { nearness, nearnessError } of best) {
    sum += nearness / nearnessError ** 2;
    weight += 1 / nearnessError ** 2;
    leastError = Math.min(leastError, nearnessError);
  }
  const nearnessError = Math.max(weight ** -0.5, LEAST_SHARE_OF_BEST * leastError);
  return { nearness: Math.min(Math.max(0, sum / weight), MOST_NEARNESS), nearnessError, count: best.length };
}

/** A corner's range from its own eye, and how many readings agree on that. Nothing if there are none. */
export function rangeOf({ feature, camera }: Glimpse, others: readonly Glimpse[]): ReturnType<typeof combine> {
  const readings = feature.sensedMeters > 0 ? [sensedRange(feature.sensedMeters)] : [];
  for (const other of others) {
    const reading = triangulate(feature, camera.eye, other.feature, other.camera.eye);
    if (reading) readings.push(reading);
  }
  return combine(readings);
}
