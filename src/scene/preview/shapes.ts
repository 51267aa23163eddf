import { poseFacing, type Pose } from '../../space/pose.ts';
import type { Extent } from '../../space/ray.ts';
import { UP, add, dot, cross, type Vec3 } from '../../space/vector.ts';
import type { Rgb } from '../rgb.ts';

/** A rectangle that is seen, and takes notes, from its front only. */
export interface Panel {
  readonly pose: Pose;
  readonly extent: Extent;
  /** One for all of it, or that of each point. */
  readonly colour: string | ((point: Vec3) => Rgb);
}

/** A box along the room's axes, with rounded edges. */
export interface Block {
  readonly centre: Vec3;
  /** Half of its size along each axis, in metres. */
  readonly half: Vec3;
  /** The radius of its edges, in metres. */
  readonly radius: number;
  readonly colour: string;
}

/** A stretch of one axis, in metres. */
export type Span = readonly [from: number, to: number];

/** The block that fills three spans. Its edges are rounded no more than its size allows. */
export function block(x: Span, y: Span, z: Span, colour: string, radius = 0.008): Block {
  const half: Vec3 = [(x[1] - x[0]) / 2, (y[1] - y[0]) / 2, (z[1] - z[0]) / 2];
  return { centre: add([x[0], y[0], z[0]], half), half, radius: Math.min(radius, ...half), colour };
}

/** The normals of a block's six faces. */
export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

/** The face of a block whose normal is one of `AXES`, as if its edges were sharp. */
export function faceOf({ centre, half, colour }: Block, normal: Vec3): Panel {
  const up: Vec3 = normal[1] === 0 ? UP : [0, 0, -1];
  const right = Math.abs(dot(half, cross(up, normal)));
  const top = Math.abs(dot(half, up));
  const position = add(centre, [half[0] * normal[0], half[1] * normal[1], half[2] * normal[2]]);
  return { pose: poseFacing(position, normal, up), extent: { left: -right, right, bottom: -top, top }, colour };
}

/** The distance from a point to a block's surface, in metres. It is negative inside. */
export function distanceToBlock({ centre, half, radius }: Block, point: Vec3): number {
  const x = Math.abs(point[0] - centre[0]) - half[0] + radius;
  const y = Math.abs(point[1] - centre[1]) - half[1] + radius;
  const z = Math.abs(point[2] - centre[2]) - half[2] + radius;
  const outside = Math.sqrt(Math.max(x, 0) ** 2 + Math.max(y, 0) ** 2 + Math.max(z, 0) ** 2);
  return outside + Math.min(Math.max(x, y, z), 0) - radius;
}
