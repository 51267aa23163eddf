import { twisted, wrapAngle } from './angles.ts';
import type { SensedSurface } from './choose-surface.ts';
import { invert, normalOf, rotate, transform, upOf, type Pose } from './pose.ts';
import { pointAlong, type Ray } from './ray.ts';
import { isLying, poseOnSurface } from './surface.ts';
import { DEGREE, UP, clamp, dot, scale, subtract, type Vec3 } from './vector.ts';

// Along a grazing ray, a pixel would throw the thing across the room.
const FARTHEST_METERS = 12;
/** How unlike its own plane a sensed one must be before a thing moves on to it. Depth is noisy. */
const OTHER_SURFACE = {
  plane: { meters: 0.006, cosine: Math.cos(8 * DEGREE) },
  depth: { meters: 0.12, cosine: Math.cos(35 * DEGREE) },
};
// No pinch is free of twist.
const STRAIGHT_WITHIN = 6 * DEGREE;

/** A finger, a mouse button or a trigger that is down. */
export interface Contact {
  readonly firstRay: Ray;
  readonly ray: Ray;
  /** What the ray meets now. */
  readonly surface: SensedSurface | undefined;
  /** Whether it has gone too far to be a tap. */
  readonly hasMoved: boolean;
}

interface Span {
  readonly meters: number;
  readonly angle: number;
}

function meet(ray: Ray, plane: Pose): Vec3 | undefined {
  const normal = normalOf(plane);
  const meters = dot(subtract(plane.position, ray.origin), normal) / dot(ray.direction, normal);
  return meters > 0 && meters < FARTHEST_METERS ? pointAlong(ray, meters) : undefined;
}

function spanOf(a: Ray, b: Ray, plane: Pose): Span | undefined {
  const [from, to] = [meet(a, plane), meet(b, plane)];
  if (!from || !to) return undefined;
  const [x, y] = rotate(invert(plane), subtract(to, from));
  return { meters: Math.max(1e-4, Math.hypot(x, y)), angle: Math.atan2(y, x) };
}

/** Something flat that is being held: one contact slides it over surfaces, and two resize and turn it. */
export class Grip {
  pose: Pose;
  size: number;
  /** The surface that it has last moved on to, if it has left its own. */
  newSurface: SensedSurface | undefined;
  readonly #sizes: { readonly least: number; readonly most: number };
  /** Where it was taken hold of, in its own axes. */
  readonly #heldAt: Vec3;
  #pinch: { readonly span: Span; readonly pose: Pose; readonly size: number } | undefined;

  constructor(pose: Pose, size: number, sizes: { readonly least: number; readonly most: number }, firstRay: Ray) {
    this.pose = pose;
    this.size = size;
    this.#sizes = sizes;
    this.#heldAt = transform(invert(pose), meet(firstRay, pose) ?? pose.position);
  }

  get hasPinched(): boolean {
    return this.#pinch !== undefined;
  }

  follow([first, second]: readonly Contact[], viewer: Pose): void {
    if (first && second) this.#spread(first, second);
    // Two fingers never lift together, and the one left must not drag.
    else if (first && !this.#pinch) this.#slide(first, viewer);
  }

  #slide({ ray, surface }: Contact, viewer: Pose): void {
    let plane = this.pose;
    const sensed = surface && poseOnSurface(surface, viewer);
    if (surface && sensed) {
      const { meters, cosine } = OTHER_SURFACE[surface.source];
      const isParallel = dot(normalOf(sensed), normalOf(plane)) > cosine;
      if (!isParallel || Math.abs(transform(invert(plane), sensed.position)[2]) > meters) {
        plane = isParallel ? { ...plane, position: sensed.position } : sensed;
        this.newSurface = surface;
      }
    }
    const point = meet(ray, plane);
    if (point) this.pose = { ...plane, position: transform({ ...plane, position: point }, scale(this.#heldAt, -1)) };
  }

  #spread(a: Contact, b: Contact): void {
    const firstSpan = this.#pinch ? undefined : spanOf(a.ray, b.firstRay, this.pose);
    this.#pinch ??= firstSpan && { span: firstSpan, pose: this.pose, size: this.size };
    const span = this.#pinch && spanOf(a.ray, b.ray, this.#pinch.pose);
    if (!this.#pinch || !span) return;
    const { pose, size, span: first } = this.#pinch;
    this.size = clamp((size * span.meters) / first.meters, this.#sizes.least, this.#sizes.most);

    const turn = wrapAngle(span.angle - first.angle);
    const [x, y] = rotate(invert(pose), isLying(normalOf(pose)) ? upOf(pose) : UP);
    const straight = [0, Math.atan2(-x, y)].find((each) => Math.abs(each - turn) < STRAIGHT_WITHIN);
    this.pose = twisted(pose, straight ?? turn);
  }
}
