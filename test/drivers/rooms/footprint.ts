import { invert, transform, type Pose } from '../../../src/space/pose.ts';
import type { Vec3 } from '../../../src/space/vector.ts';

/** A rectangle of floor, centred on a pose. */
export interface Footprint {
  readonly pose: Pose;
  readonly width: number;
  readonly depth: number;
}

function distanceTo({ pose, width, depth }: Footprint, point: Vec3): number {
  const [x, , z] = transform(invert(pose), point);
  return Math.hypot(Math.max(0, Math.abs(x) - width / 2), Math.max(0, Math.abs(z) - depth / 2));
}

/** How far a point is from the nearest wall or obstacle, seen from above. It is 0 or less inside one. */
export function clearanceAt(roomSize: Vec3, obstacles: readonly Footprint[], point: Vec3): number {
  const toWall = Math.min(roomSize[0] / 2 - Math.abs(point[0]), roomSize[2] / 2 - Math.abs(point[2]));
  return Math.min(toWall, ...obstacles.map((obstacle) => distanceTo(obstacle, point)));
}

const SHARES = [-0.5, -0.25, 0, 0.25, 0.5];

/** Whether a footprint has `gap` metres of free floor all round it. */
export function fits(roomSize: Vec3, obstacles: readonly Footprint[], footprint: Footprint, gap: number): boolean {
  const { pose, width, depth } = footprint;
  const isFree = (x: number, z: number) =>
    clearanceAt(roomSize, obstacles, transform(pose, [x * width, 0, z * depth])) > gap;
  return SHARES.every((x) => SHARES.every((z) => isFree(x, z)));
}
