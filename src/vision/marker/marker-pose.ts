import { wrapAngle, yawBetween } from '../../space/angles.ts';
import { throughScreen, type Projection } from '../../space/lens.ts';
import { rotate, yawPose, type Pose } from '../../space/pose.ts';
import type { SurfacePoint } from '../../space/surface.ts';
import { DEGREE, add, cross, distance, dot, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import type { Corners } from './find-border.ts';
import { BORDER_SIDE_MM } from './marker-design.ts';

// Smaller than this in the picture, the sides converge too little to give the heading.
const LEAST_SIDE_PX = 110;
// A marker that leans further than this from upright is not on a wall.
const MOST_LEAN = Math.sin(15 * DEGREE);
const SAME_WALL_COSINE = Math.cos(15 * DEGREE);
// Printers that "fit to page" change the size by up to about this much. Past it, the wall seen is another surface.
const MOST_RESIZING = 0.3;
// Nearer than this to the stated size, the difference is the wall's error and not the printer's.
const TRUE_SIZE_WITHIN = 0.04;
// A pose is trusted once this many pictures agree on it, to within this distance and this angle.
const SIGHTINGS_NEEDED = 5;
const AGREE_METERS = 0.04;
const AGREE_RADIANS = 2.5 * DEGREE;

/** The camera that took a picture, and the picture's size in pixels. */
export interface CameraView {
  readonly pose: Pose;
  readonly projection: Projection;
  readonly width: number;
  readonly height: number;
}

/** A marker in one picture. A picture gives its direction and its heading, but its distance only for a known size. */
export interface MarkerSighting {
  readonly eye: Vec3;
  /** From the eye to the marker's centre, if it is of the stated size. */
  readonly reach: Vec3;
  /** The heading of its wall's normal, in radians. */
  readonly yaw: number;
  /** Its size as a share of the stated one, if its wall was sensed too. */
  readonly size: number | undefined;
}

/** A sighting, or the reason why a marker that is in view cannot be used. */
export type MarkerView = MarkerSighting | 'too-far' | 'not-on-a-wall';

/** Works out where a marker is from the corners of its border. `wall` is the surface sensed behind it, if any. */
export function sightMarker(corners: Corners, view: CameraView, wall: SurfacePoint | undefined): MarkerView {
  const sidesPx = corners.map(([x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % 4]!;
    return Math.hypot(x - nextX, y - nextY);
  });
  if (Math.max(...sidesPx) < LEAST_SIDE_PX) return 'too-far';
  const rays = corners.map(([x, y]) =>
    rotate(view.pose, throughScreen(view.projection, x / view.width, y / view.height)),
  );
  const [a, b, c, d] = rays as [Vec3, Vec3, Vec3, Vec3];

  // Each side lies in a plane with the eye. Opposite sides are parallel, so their two planes meet in their direction.
  const across = cross(cross(a, b), cross(d, c));
  const down = cross(cross(a, d), cross(b, c));
  const facing = normalize(cross(across, down));
  const normal = dot(facing, a) < 0 ? facing : scale(facing, -1);
  if (Math.abs(normal[1]) > MOST_LEAN) return 'not-on-a-wall';

  // The corners as they would be on a wall one metre from the eye. The border's known size then gives the distance.
  const points = rays.map((ray) => scale(ray, -1 / dot(ray, normal)));
  const sideAtOneMeter = points.reduce((sum, point, index) => sum + distance(point, points[(index + 1) % 4]!), 0) / 4;
  const reach = scale(points.reduce(add), BORDER_SIDE_MM / 1000 / sideAtOneMeter / 4);
  const eye = view.pose.position;
  const isItsWall = wall && Math.abs(dot(wall.normal, normal)) > SAME_WALL_COSINE;
  const size = isItsWall ? dot(subtract(wall.point, eye), normal) / dot(reach, normal) : NaN;
  return {
    eye,
    reach,
    yaw: yawBetween([0, 0, 1], normal),
    size: Math.abs(size - 1) < MOST_RESIZING ? size : undefined,
  };
}

/**
 * The size at which a marker was printed, as a share of the stated one. It is 1 unless the sightings clearly differ.
 */
export function measuredSize(sightings: readonly MarkerSighting[]): number {
  const sizes = sightings.flatMap(({ size }) => size ?? []);
  return sizes.length > 0 && Math.abs(median(sizes) - 1) > TRUE_SIZE_WITHIN ? median(sizes) : 1;
}

/** The marker's pose, upright by gravity, once enough pictures agree on it. */
export function agreedPose(sightings: readonly MarkerSighting[], size: number): Pose | undefined {
  if (sightings.length < SIGHTINGS_NEEDED) return undefined;
  const firstYaw = sightings[0]!.yaw;
  // Each yaw is taken as a turn from the first, so that the median is not upset where angles wrap round.
  const estimates = sightings.map(({ eye, reach, yaw }) => ({
    centre: add(eye, scale(reach, size)),
    turn: wrapAngle(yaw - firstYaw),
  }));
  const medianAlong = (axis: 0 | 1 | 2): number => median(estimates.map(({ centre }) => centre[axis]));
  const medianCentre: Vec3 = [medianAlong(0), medianAlong(1), medianAlong(2)];
  const medianTurn = median(estimates.map(({ turn }) => turn));
  const agreeing = estimates.filter(
    ({ centre, turn }) => distance(centre, medianCentre) < AGREE_METERS && Math.abs(turn - medianTurn) < AGREE_RADIANS,
  );
  if (agreeing.length < SIGHTINGS_NEEDED) return undefined;
  const meanTurn = agreeing.reduce((sum, { turn }) => sum + turn, 0) / agreeing.length;
  return yawPose(firstYaw + meanTurn, medianCentre);
}
