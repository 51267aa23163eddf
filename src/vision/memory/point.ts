import { rotate, transform, type Pose } from '../../space/pose.ts';
import { add, level, scale, type Vec3 } from '../../space/vector.ts';

// Anything farther, such as the view from a window, is taken to be this far when it needs a position.
const LEAST_NEARNESS = 1 / 20;
// Points are counted by the cubes that they are in, so that a corner seen in ten pictures counts once. A cube's side is
// about this share of the distance that it was seen from.
const SPECK_SHARE = 0.035;
const PATCH_SHARE = 0.14;
// Print, handles and leaves are bolder than this. The grain of wood, stone and carpet is not.
const BOLD_CONTRAST = 0.045;

/**
 * A corner as it was once seen. Its direction is known far better than its distance, so it is kept as a ray. Distance is
 * kept as its inverse, whose error is nearly normal even for a point that may be a mile off.
 */
export interface Point {
  readonly eye: Vec3;
  readonly ray: Vec3;
  /** One over its distance from the eye, in metres. */
  readonly nearness: number;
  /** The standard deviation of that. */
  readonly nearnessError: number;
  /** The angle of one pixel of the picture in which it was described. */
  readonly grainRadians: number;
  /** As its `Feature` had it. A bold corner outlasts blur and dim light, so it tells more when it is missing. */
  readonly contrast: number;
  readonly descriptor: Uint8Array;
  /** Rises with each visit that finds it again, and falls with each that finds its surroundings gone. */
  readonly standing: number;
  /** Whether it has helped to mistake another place for this room. */
  readonly isDoubted: boolean;
}

/** The points that were learned from one picture. They all have its eye. */
export interface LearnedView<Kind extends Point = Point> {
  /** Stays the same through thinning and correcting, so that an import can tell which views are here already. */
  readonly id: number;
  /** The id of the room's frame that they are in. */
  readonly frame: string;
  /** How far out they may be from that frame's notes, through the lining up of the visit that learned them. */
  readonly tieErrorMeters: number;
  readonly points: readonly Kind[];
}

/** As much of a point as says where it is. */
export type Ranged = Pick<Point, 'eye' | 'ray' | 'nearness'>;

export const isBold = ({ contrast }: Pick<Point, 'contrast'>): boolean => contrast > BOLD_CONTRAST;

export const metersTo = ({ nearness }: Ranged): number => 1 / Math.max(nearness, LEAST_NEARNESS);

export const positionOf = (point: Ranged): Vec3 => add(point.eye, scale(point.ray, metersTo(point)));

/** The same points, which must share an eye, in another frame. */
export function movePoints(points: readonly Point[], newFromOld: Pose): Point[] {
  if (!points[0]) return [];
  const eye = transform(newFromOld, points[0].eye);
  return points.map((point) => ({ ...point, eye, ray: rotate(newFromOld, point.ray) }));
}

/** One number for the cube of a grid that a position is in. Cubes 4,096 apart share it. */
export function cubeOf([x, y, z]: Vec3, sideMeters: number): number {
  const wrapped = (meters: number): number => Math.floor(meters / sideMeters) & 0xfff;
  return (wrapped(x) * 0x1000 + wrapped(y)) * 0x1000 + wrapped(z);
}

function cubeAtScale(position: Vec3, meters: number): number {
  const size = Math.round(Math.log2(meters));
  return 32 * cubeOf(position, 2 ** size) + (size & 31);
}

/** The small cube that a point is in, which holds one detail. */
export const speckOf = (point: Ranged): number => cubeAtScale(positionOf(point), SPECK_SHARE * metersTo(point));

/** The large cube that a point is in, which holds one thing or one stretch of wall. */
export const patchOf = (point: Ranged): number => cubeAtScale(positionOf(point), PATCH_SHARE * metersTo(point));

/** All the patches that are above one another. */
export const columnOf = (point: Ranged): number => cubeAtScale(level(positionOf(point)), PATCH_SHARE * metersTo(point));
