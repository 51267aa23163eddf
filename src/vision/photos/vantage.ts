import { throughScreen, type Projection } from '../../space/lens.ts';
import { invert, rightOf, transform, upOf, type Pose } from '../../space/pose.ts';
import type { Extent } from '../../space/ray.ts';
import { scale, type Vec3 } from '../../space/vector.ts';

// A phone's depth is out by several percent, so only what is nearer than this hides a point.
const HIDING_SHARE = 0.85;
const HIDING_METERS = 0.08;
// Depth is smeared round the edges of things. A point shows if any of these, as shares of the photo, is clear.
const PROBES = [-0.015, 0, 0.015];

// A camera that looks nearly straight down has no way up but its own.
const LEAST_RISE = 0.3;

/** What a camera sees, as the rectangle that it spans one metre in front of it. */
export type Lens = Extent;

/** A point of a photo, from 0 to 1 across and down it, and its distance along the optical axis. */
export interface PhotoPoint {
  readonly x: number;
  readonly y: number;
  readonly meters: number;
}

export function lensOf(projection: Projection): Lens {
  const [left, top] = throughScreen(projection, 0, 0);
  const [right, bottom] = throughScreen(projection, 1, 1);
  return { left, right, bottom, top };
}

/** The point of a camera's own space, one metre deep, that it sees at a point of its photo. */
export const throughLens = ({ left, right, bottom, top }: Lens, x: number, y: number): Vec3 => [
  left + x * (right - left),
  top + y * (bottom - top),
  -1,
];

/** The quarter turns clockwise, from -2 to 2, that set a photo upright, as when the phone was held on its side. */
export function uprightQuartersOf(pose: Pose): number {
  const [, rightRise] = rightOf(pose);
  const [, upRise] = upOf(pose);
  return Math.hypot(rightRise, upRise) > LEAST_RISE ? Math.round(Math.atan2(-rightRise, upRise) / (Math.PI / 2)) : 0;
}

/** How far a point is inside a photo's nearest edge, as a share of the photo. It is negative outside. */
export const marginOf = ({ x, y }: PhotoPoint): number => Math.min(x, y, 1 - x, 1 - y);

/** Where a photo is taken from, and how far away the things in it are. */
export class Vantage {
  readonly pose: Pose;
  readonly lens: Lens;
  /** The depth at a point of the photo, or 0 where it is unknown. */
  readonly metersAt: (x: number, y: number) => number;
  readonly #cameraFromRoom: Pose;

  constructor(pose: Pose, lens: Lens, metersAt: (x: number, y: number) => number) {
    this.pose = pose;
    this.lens = lens;
    this.metersAt = metersAt;
    this.#cameraFromRoom = invert(pose);
  }

  /** Where a point of the room is in the photo, whether or not something is in front of it. Nothing if it is outside. */
  find(point: Vec3): PhotoPoint | undefined {
    const { left, right, bottom, top } = this.lens;
    const [across, up, back] = transform(this.#cameraFromRoom, point);
    const meters = -back;
    const found = { x: (across / meters - left) / (right - left), y: (up / meters - top) / (bottom - top), meters };
    return meters > 0 && marginOf(found) >= 0 ? found : undefined;
  }

  /** Whether the photo shows something well in front of a point. */
  hides({ x, y, meters }: PhotoPoint): boolean {
    const limitMeters = HIDING_SHARE * meters - HIDING_METERS;
    const isBlocked = (seenMeters: number): boolean => seenMeters > 0 && seenMeters < limitMeters;
    if (!isBlocked(this.metersAt(x, y))) return false;
    return !PROBES.some((across) => PROBES.some((down) => this.metersAt(x + across, y + down) >= limitMeters));
  }

  shows(point: Vec3): boolean {
    const found = this.find(point);
    return found !== undefined && !this.hides(found);
  }

  /** The point of the room that is at a point of the photo. */
  pointAt({ x, y, meters }: PhotoPoint): Vec3 {
    return transform(this.pose, scale(throughLens(this.lens, x, y), meters));
  }
}
