import { invert, normalOf, rightOf, transform, upOf, type Pose } from '../../space/pose.ts';
import { ORIGIN, scale, type Vec3 } from '../../space/vector.ts';
import type { Match } from './matching.ts';

// What a picture's pose may be out by, through the tracker and through the moment of exposure.
const POSE_ERROR_RADIANS = 0.004;
// A corner is placed to about this share of a pixel of its level.
const GRAIN_SHARE = 0.6;
// A point cannot be known again from a fifth of the distance that it was learned at, or from five times.
const LEAST_REACH = 0.2;
const MOST_REACH = 5;

/** An answer to where the visit is in the stored room. The visit is scaled first, and may lean a little. */
export interface Placement {
  readonly rootFromVisit: Pose;
  readonly scale: number;
}

export const toRoot = (placement: Placement, visitPoint: Vec3): Vec3 =>
  transform(placement.rootFromVisit, scale(visitPoint, placement.scale));

export const fromRoot = (placement: Placement, rootPoint: Vec3): Vec3 =>
  scale(transform(invert(placement.rootFromVisit), rootPoint), 1 / placement.scale);

/**
 * Measures by how much a placement makes a feature's ray miss its point. A point's distance is vague, so the miss is
 * split in two: `along` the line that the point would move on if it were nearer or farther, and `across` that.
 * It runs a million times for one picture, so it leaves its results in its own fields and makes no objects.
 */
export class Misfit {
  /** These are in the root frame. */
  eye: Vec3 = ORIGIN;
  readonly ray = new Float64Array(3);
  readonly alongAxis = new Float64Array(3);
  readonly acrossAxis = new Float64Array(3);
  /** In radians. */
  along = 0;
  across = 0;
  alongVariance = 0;
  acrossVariance = 0;
  /** One over the point's distance from this eye. */
  nearness = 0;
  /** How far to one side of the ray the point was learned from. */
  sideMeters = 0;
  readonly #placement: Placement;
  readonly #axes: Float64Array;

  constructor(placement: Placement) {
    const pose = placement.rootFromVisit;
    this.#placement = placement;
    this.#axes = Float64Array.of(...rightOf(pose), ...upOf(pose), ...normalOf(pose));
  }

  /** Sets the eye, in the visit's frame, of the matches that follow. */
  lookFrom(visitEye: Vec3): void {
    this.eye = toRoot(this.#placement, visitEye);
  }

  /** Returns the squared miss, in standard deviations. The fields hold nothing of use if it is infinite. */
  measure({ feature, point }: Match): number {
    const axes = this.#axes;
    const seen = feature.ray;
    const rayX = axes[0]! * seen[0] + axes[3]! * seen[1] + axes[6]! * seen[2];
    const rayY = axes[1]! * seen[0] + axes[4]! * seen[1] + axes[7]! * seen[2];
    const rayZ = axes[2]! * seen[0] + axes[5]! * seen[1] + axes[8]! * seen[2];
    const baseX = point.eye[0] - this.eye[0];
    const baseY = point.eye[1] - this.eye[1];
    const baseZ = point.eye[2] - this.eye[2];
    // From this eye to the point, in units of its distance from the eye that learned it.
    const towardsX = point.ray[0] + point.nearness * baseX;
    const towardsY = point.ray[1] + point.nearness * baseY;
    const towardsZ = point.ray[2] + point.nearness * baseZ;
    const reach = towardsX * rayX + towardsY * rayY + towardsZ * rayZ;
    if (reach < LEAST_REACH || reach > MOST_REACH) return Infinity;

    // The small terms give the axis a direction even when both eyes are on the ray.
    const baseReach = baseX * rayX + baseY * rayY + baseZ * rayZ;
    const sideX = baseX - baseReach * rayX + 1e-7 * rayZ;
    const sideY = baseY - baseReach * rayY;
    const sideZ = baseZ - baseReach * rayZ - 1e-7 * rayX;
    const sideMeters = Math.sqrt(sideX * sideX + sideY * sideY + sideZ * sideZ) + 1e-12;
    const { ray, alongAxis, acrossAxis } = this;
    ray[0] = rayX;
    ray[1] = rayY;
    ray[2] = rayZ;
    alongAxis[0] = sideX / sideMeters;
    alongAxis[1] = sideY / sideMeters;
    alongAxis[2] = sideZ / sideMeters;
    acrossAxis[0] = rayY * alongAxis[2] - rayZ * alongAxis[1];
    acrossAxis[1] = rayZ * alongAxis[0] - rayX * alongAxis[2];
    acrossAxis[2] = rayX * alongAxis[1] - rayY * alongAxis[0];

    const seenVariance = POSE_ERROR_RADIANS ** 2 + (GRAIN_SHARE * feature.grainRadians) ** 2;
    const learnedVariance = POSE_ERROR_RADIANS ** 2 + (GRAIN_SHARE * point.grainRadians) ** 2;
    this.along = (towardsX * alongAxis[0] + towardsY * alongAxis[1] + towardsZ * alongAxis[2]) / reach;
    this.across = (towardsX * acrossAxis[0] + towardsY * acrossAxis[1] + towardsZ * acrossAxis[2]) / reach;
    this.acrossVariance = seenVariance + learnedVariance / reach ** 2;
    this.alongVariance = this.acrossVariance + ((point.nearnessError * sideMeters) / reach) ** 2;
    this.sideMeters = sideMeters;
    this.nearness = point.nearness / reach;
    return this.along ** 2 / this.alongVariance + this.across ** 2 / this.acrossVariance;
  }
}
