import { normalOf, rightOf, upOf } from '../space/pose.ts';
import { distance, dot, normalize, type Vec3 } from '../space/vector.ts';
import type { Shot } from './shot.ts';

/** A pinhole camera at one instant. Pixels count from the picture's top left corner. */
export class Camera {
  readonly eye: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
  /** The way that it looks. */
  readonly forward: Vec3;
  readonly width: number;
  readonly height: number;
  /** As the lens states it. */
  readonly focalPx: number;
  /** Where the point last given to `project` is in the picture. Thousands are projected, so no pair is made for each. */
  x = 0;
  y = 0;
  readonly #statedDownPx: number;
  #focalAcrossPx: number;
  #focalDownPx: number;
  readonly #centreX: number;
  readonly #centreY: number;

  constructor({ pose, projection, picture: { width, height } }: Shot) {
    const [backX, backY, backZ] = normalOf(pose);
    this.eye = pose.position;
    this.right = rightOf(pose);
    this.up = upOf(pose);
    this.forward = [-backX, -backY, -backZ];
    this.width = width;
    this.height = height;
    this.focalPx = (projection[0]! * width) / 2;
    this.#statedDownPx = (projection[5]! * height) / 2;
    this.#focalAcrossPx = this.focalPx;
    this.#focalDownPx = this.#statedDownPx;
    this.#centreX = ((1 - projection[8]!) * width) / 2;
    this.#centreY = ((1 + projection[9]!) * height) / 2;
  }

  /** Takes the picture to be wider than the lens states, by a share such as 0.01. */
  widen(share: number): void {
    this.#focalAcrossPx = this.focalPx / (1 + share);
    this.#focalDownPx = this.#statedDownPx / (1 + share);
  }

  /** Whether another is within a distance of this one, and turned from it by less than an angle. */
  isNear(other: Camera, meters: number, radians: number): boolean {
    return distance(this.eye, other.eye) < meters && dot(this.forward, other.forward) > Math.cos(radians);
  }

  /** The direction in which a pixel looks, with a length of 1. */
  rayThrough(x: number, y: number): Vec3 {
    const { right, up, forward } = this;
    const across = (x - this.#centreX) / this.#focalAcrossPx;
    const above = (this.#centreY - y) / this.#focalDownPx;
    return normalize([
      forward[0] + across * right[0] + above * up[0],
      forward[1] + across * right[1] + above * up[1],
      forward[2] + across * right[2] + above * up[2],
    ]);
  }

  /** Sets `x` and `y` for a direction from the eye. Returns false if it is behind the camera. */
  project(towardsX: number, towardsY: number, towardsZ: number): boolean {
    const { right, up, forward } = this;
    const depth = towardsX * forward[0] + towardsY * forward[1] + towardsZ * forward[2];
    if (depth <= 0) return false;
    const across = towardsX * right[0] + towardsY * right[1] + towardsZ * right[2];
    const above = towardsX * up[0] + towardsY * up[1] + towardsZ * up[2];
    this.x = this.#centreX + (this.#focalAcrossPx * across) / depth;
    this.y = this.#centreY - (this.#focalDownPx * above) / depth;
    return true;
  }

  /** As `project`, but also false for a direction that is out of the picture or within `marginPx` of its edge. */
  sees(towardsX: number, towardsY: number, towardsZ: number, marginPx: number): boolean {
    if (!this.project(towardsX, towardsY, towardsZ)) return false;
    return Math.min(this.x, this.y, this.width - this.x, this.height - this.y) >= marginPx;
  }
}
