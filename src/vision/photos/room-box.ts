// The floor and the outer walls of a room, from its photos' depth. Most rooms are square, so it finds the turn at which
// most upright surfaces face along an axis, and then along each axis the last large surface that faces back in.
import { normalOf, yawPose, type Pose } from '../../space/pose.ts';
import { cross, dot, length, mean, normalize, scale, subtract, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import type { PlacedPhoto } from './placed-photo.ts';

const SAMPLES_A_SIDE = 28;
// A surface's direction is taken over this share of the photo to either side, which evens out rough depth.
const NORMAL_SPAN = 0.03;
const FARTHEST_METERS = 7;
const FACING_COSINE = 0.8;
// A wall or a floor has at least this share of all the samples, within this of one plane.
const LEAST_SHARE = 0.015;
const SLAB_METERS = 0.15;
// What is seen beyond a surface, as through a door, may be at most this share of all, or it is no outer wall.
const MOST_SHARE_BEYOND = 0.12;
// A note's own direction is exact, so it counts for so many samples.
const NOTE_WEIGHT = 60;
const PHONE_HEIGHT_METERS = 1.35;
const LEAST_PHONE_HEIGHT_METERS = 0.9;
const MARGIN_METERS = 0.25;

/** A point of a photo, and the surface there. */
export interface Sample {
  readonly photo: PlacedPhoto;
  readonly x: number;
  readonly y: number;
  readonly point: Vec3;
  readonly normal: Vec3;
}

/** One side of the box: the plane at which `dot(outward, point)` is `meters`. */
export interface Side {
  readonly outward: Vec3;
  readonly meters: number;
  /** What the photos show of it. None if the room only ends there for want of photos. */
  readonly samples: readonly Sample[];
}

export interface RoomBox {
  readonly floor: Side;
  /** Anticlockwise, seen from above. */
  readonly walls: readonly [Side, Side, Side, Side];
}

function sampleAt(photo: PlacedPhoto, x: number, y: number): Sample | undefined {
  const { vantage } = photo;
  const pointAt = (across: number, down: number): Vec3 | undefined => {
    const meters = vantage.metersAt(x + across, y + down);
    return meters > 0 && meters < FARTHEST_METERS ? vantage.pointAt({ x: x + across, y: y + down, meters }) : undefined;
  };
  const point = pointAt(0, 0);
  const [left, right] = [pointAt(-NORMAL_SPAN, 0), pointAt(NORMAL_SPAN, 0)];
  const [top, bottom] = [pointAt(0, -NORMAL_SPAN), pointAt(0, NORMAL_SPAN)];
  if (!point || !left || !right || !top || !bottom) return undefined;
  return { photo, x, y, point, normal: normalize(cross(subtract(right, left), subtract(top, bottom))) };
}

function samplesIn(photo: PlacedPhoto): Sample[] {
  const shares = Array.from({ length: SAMPLES_A_SIDE }, (_, index) => (index + 0.5) / SAMPLES_A_SIDE);
  return shares.flatMap((y) => shares.flatMap((x) => sampleAt(photo, x, y) ?? []));
}

/** The mean of the normals' bearings, when those a quarter turn apart count as one. */
function squareYawOf(samples: readonly Sample[], notes: readonly Pose[]): number {
  const normals = [...samples.map(({ normal }) => normal), ...notes.map((pose) => scale(normalOf(pose), NOTE_WEIGHT))];
  let sine = 0;
  let cosine = 0;
  for (const normal of normals) {
    const [x, , z] = normal;
    const weight = length(normal) * (Math.hypot(x, z) / length(normal) || 0) ** 8;
    sine += weight * Math.sin(4 * Math.atan2(x, z));
    cosine += weight * Math.cos(4 * Math.atan2(x, z));
  }
  return Math.atan2(sine, cosine) / 4;
}

/** The outermost large surface that faces back along a direction, and is no nearer than `leastMeters`. */
function surfaceTowards(outward: Vec3, samples: readonly Sample[], leastMeters: number): Side | undefined {
  const reachOf = ({ point }: Sample): number => dot(outward, point);
  const facing = samples.filter(({ normal }) => dot(normal, outward) < -FACING_COSINE);
  facing.sort((a, b) => reachOf(b) - reachOf(a));
  const count = Math.ceil(LEAST_SHARE * samples.length);
  const first = facing.find((sample, index) => {
    const last = facing[index + count];
    return last && reachOf(sample) - reachOf(last) < SLAB_METERS;
  });
  if (!first) return undefined;
  const inSlab = facing.filter((sample) => Math.abs(reachOf(first) - SLAB_METERS / 2 - reachOf(sample)) < SLAB_METERS);
  const meters = median(inSlab.map(reachOf));
  const beyondCount = samples.filter((sample) => reachOf(sample) > meters + 2 * SLAB_METERS).length;
  const isOuter = meters > leastMeters && beyondCount < MOST_SHARE_BEYOND * samples.length;
  return isOuter ? { outward, meters, samples: inSlab } : undefined;
}

const farthestTowards = (outward: Vec3, points: readonly Vec3[]): number =>
  points.reduce((most, point) => Math.max(most, dot(outward, point)), -Infinity);

/** A box that holds all the notes, and nearly all that the photos show. There must be a photo. */
export function roomBoxOf(photos: readonly PlacedPhoto[], notes: readonly Pose[]): RoomBox {
  const samples = photos.flatMap(samplesIn);
  const eyes = photos.map(({ vantage }) => vantage.pose.position);
  const spots = notes.map(({ position }) => position);
  const yaw = squareYawOf(samples, notes);

  function wallAt(quarter: number): Side {
    const outward = normalOf(yawPose(yaw + (quarter * Math.PI) / 2));
    const leastMeters = farthestTowards(outward, [...eyes, ...spots]);
    const reaches = Float64Array.from(samples, ({ point }) => dot(outward, point)).sort();
    const seenMeters = reaches[Math.floor((1 - LEAST_SHARE) * reaches.length)] ?? -Infinity;
    const open = { outward, meters: Math.max(leastMeters, seenMeters) + MARGIN_METERS, samples: [] };
    return surfaceTowards(outward, samples, leastMeters - SLAB_METERS) ?? open;
  }

  const down: Vec3 = [0, -1, 0];
  const eyeMeters = dot(down, mean(eyes));
  const lowestNoteMeters = farthestTowards(down, spots);
  const guessed = { outward: down, meters: Math.max(lowestNoteMeters, eyeMeters + PHONE_HEIGHT_METERS), samples: [] };
  const leastMeters = Math.max(lowestNoteMeters - SLAB_METERS, eyeMeters + LEAST_PHONE_HEIGHT_METERS);
  return {
    floor: surfaceTowards(down, samples, leastMeters) ?? guessed,
    walls: [wallAt(0), wallAt(1), wallAt(2), wallAt(3)],
  };
}
