// Where a ray meets what a photo shows, and which way that faces.
import { mat3, vec3 } from 'gl-matrix';
import { rotate } from '../../space/pose.ts';
import { pointAlong, type Ray } from '../../space/ray.ts';
import type { SurfacePoint } from '../../space/surface.ts';
import { clamp, distance, dot, normalize, scale, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import { metersIn } from './depth-image.ts';
import type { PlacedPhoto } from './placed-photo.ts';
import { throughLens, type PhotoPoint, type Vantage } from './vantage.ts';

// A ray from within this of a photo's own eye meets just what is at its point of the photo.
const SAME_EYE_METERS = 0.005;
const STEP_METERS = 0.03;
const FARTHEST_METERS = 25;
// A ray that is found more than this behind what the photo shows has passed behind an edge, and has met nothing.
const THICKNESS_METERS = 0.15;
// The surface is fitted over about a note's width, in so many cells of depth to each side.
const PATCH_METERS = 0.1;
const PATCH_CELLS = { least: 2, most: 8 };
// A hole of up to so many cells takes the depth round it.
const HOLE_CELLS = 4;
// In each round of the fit, a cell that is off the plane by this share of its distance counts for half.
const FIT_SHARES = [0.04, 0.02, 0.01, 0.01];
// A fit that passes further than this share from the spot itself is of something beside it.
const MOST_MISS_SHARE = 0.025;

type Spot = Pick<PhotoPoint, 'x' | 'y'>;

/** The known cells within so many of a spot. */
function cellsRound({ depth }: PlacedPhoto, { x, y }: Spot, reach: number): PhotoPoint[] {
  const cells: PhotoPoint[] = [];
  for (let down = -reach; down <= reach; down++) {
    for (let across = -reach; across <= reach; across++) {
      const cellX = (Math.floor(x * depth.width) + across + 0.5) / depth.width;
      const cellY = (Math.floor(y * depth.height) + down + 0.5) / depth.height;
      const meters = metersIn(depth, cellX, cellY);
      if (meters > 0) cells.push({ x: cellX, y: cellY, meters });
    }
  }
  return cells;
}

/** The depth at a spot, without its speckle and across small holes. */
function steadyMetersAt(photo: PlacedPhoto, spot: Spot): number | undefined {
  for (let reach = 1; reach <= HOLE_CELLS; reach++) {
    const cells = cellsRound(photo, spot, reach);
    if (cells.length > 0) return median(cells.map(({ meters }) => meters));
  }
  return undefined;
}

/** Reweighted least squares for the plane `dot(result, point) = 1`, from a first guess. Nothing if there is no telling. */
function fitPlane(points: readonly Vec3[], guess: Vec3): Vec3 | undefined {
  let plane = guess;
  for (const share of FIT_SHARES) {
    // Single precision, which gl-matrix would choose, cannot tell the points of so small a patch apart.
    const products: mat3 = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    const sums: [number, number, number] = [0, 0, 0];
    for (const point of points) {
      const weight = 1 / (1 + ((dot(plane, point) - 1) / share) ** 2) ** 2;
      for (let at = 0; at < 9; at++) products[at]! += weight * point[at % 3]! * point[Math.floor(at / 3)]!;
      vec3.scaleAndAdd(sums, sums, point, weight);
    }
    if (!mat3.invert(products, products)) return undefined;
    vec3.transformMat3(sums, sums, products);
    plane = sums;
  }
  return plane;
}

/** The surface at a spot of a photo. Nothing where its depth is unknown. */
export function surfaceAt(photo: PlacedPhoto, spot: Spot): SurfacePoint | undefined {
  const { vantage, depth } = photo;
  const meters = steadyMetersAt(photo, spot);
  if (meters === undefined) return undefined;
  const cellMeters = (meters * (vantage.lens.right - vantage.lens.left)) / depth.width;
  const reach = clamp(Math.round(PATCH_METERS / cellMeters), PATCH_CELLS.least, PATCH_CELLS.most);
  const points = cellsRound(photo, spot, reach).map((cell) =>
    scale(throughLens(vantage.lens, cell.x, cell.y), cell.meters),
  );
  const square: Vec3 = [0, 0, -1 / meters];
  const plane = fitPlane(points, square) ?? square;
  const fittedMeters = 1 / dot(plane, throughLens(vantage.lens, spot.x, spot.y));
  const isOfSpot = Math.abs(fittedMeters / meters - 1) < MOST_MISS_SHARE;
  return {
    point: vantage.pointAt({ ...spot, meters: isOfSpot ? fittedMeters : meters }),
    normal: rotate(vantage.pose, normalize(scale(isOfSpot ? plane : square, -1))),
  };
}

/** The spot of a photo at which a ray first goes from in front of what it shows to behind. */
function spotMetBy(vantage: Vantage, ray: Ray): Spot | undefined {
  if (distance(ray.origin, vantage.pose.position) < SAME_EYE_METERS) return vantage.find(pointAlong(ray, 100));
  let before: { readonly meters: number; readonly gapMeters: number } | undefined;
  for (let meters = STEP_METERS; meters < FARTHEST_METERS; meters += STEP_METERS) {
    const found = vantage.find(pointAlong(ray, meters));
    const seenMeters = found ? vantage.metersAt(found.x, found.y) : 0;
    const gapMeters = found && seenMeters > 0 ? seenMeters - found.meters : undefined;
    if (before && gapMeters !== undefined && gapMeters <= 0 && gapMeters > -THICKNESS_METERS) {
      const crossing = before.meters + (STEP_METERS * before.gapMeters) / (before.gapMeters - gapMeters);
      return vantage.find(pointAlong(ray, crossing));
    }
    before = gapMeters !== undefined && gapMeters > 0 ? { meters, gapMeters } : undefined;
  }
  return undefined;
}

/** The surface in a photo that a ray meets from its front. */
export function surfaceAlong(photo: PlacedPhoto, ray: Ray): SurfacePoint | undefined {
  const spot = spotMetBy(photo.vantage, ray);
  return spot && surfaceAt(photo, spot);
}
