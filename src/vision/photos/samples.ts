import { cross, normalize, subtract, type Vec3 } from '../../space/vector.ts';
import type { PlacedPhoto } from './placed-photo.ts';

const SAMPLES_A_SIDE = 32;
// A surface's direction is taken over this share of the photo to either side, which evens out rough depth.
const NORMAL_SPAN = 0.03;
const FARTHEST_METERS = 7;

/** A point of a photo, and the surface there. */
export interface Sample {
  readonly photo: PlacedPhoto;
  readonly x: number;
  readonly y: number;
  readonly point: Vec3;
  readonly normal: Vec3;
}

function sampleAt(photo: PlacedPhoto, x: number, y: number): Sample | undefined {
  const { vantage } = photo;
  const pointAt = (across: number, down: number): Vec3 | undefined => {
    const meters = vantage.metersAt(x + across, y + down);
    return meters > 0 && meters < FARTHEST_METERS ? vantage.pointAt({ x: x + across, y: y + down, meters }) : undefined;
  };
  const point = pointAt(0, 0);
  const left = pointAt(-NORMAL_SPAN, 0);
  const right = pointAt(NORMAL_SPAN, 0);
  const top = pointAt(0, -NORMAL_SPAN);
  const bottom = pointAt(0, NORMAL_SPAN);
  if (!point || !left || !right || !top || !bottom) return undefined;
  return { photo, x, y, point, normal: normalize(cross(subtract(right, left), subtract(top, bottom))) };
}

/** Spread evenly over those parts of a photo that have depth. */
export function surfacesIn(photo: PlacedPhoto): Sample[] {
  const shares = Array.from({ length: SAMPLES_A_SIDE }, (_, index) => (index + 0.5) / SAMPLES_A_SIDE);
  return shares.flatMap((y) => shares.flatMap((x) => sampleAt(photo, x, y) ?? []));
}
