// The floor and the outer walls of a room, from its photos' depth. Most rooms are square, so it finds the turn at which
// most upright surfaces face along an axis, and then along each axis the last large surface that faces back in.
import { normalOf, yawPose, type Pose } from '../../space/pose.ts';
import { dot, length, mean, scale, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import type { PlacedPhoto } from './placed-photo.ts';
import { surfacesIn, type Sample } from './samples.ts';
import { topsOf, type Top } from './tops.ts';

const FACING_COSINE = 0.8;
// A wall or a floor has at least this share of all the samples, within this of one plane.
const LEAST_SHARE = 0.015;
const SLAB_METERS = 0.15;
// What is seen beyond a surface, as through a door, may be at most this share of the surface itself. Otherwise it is
// only furniture that stands in a row.
const MOST_SHARE_BEYOND = 0.6;
// A note's own direction is exact, so it counts for so many samples.
const NOTE_WEIGHT = 60;
const PHONE_HEIGHT_METERS = 1.35;
const LEAST_PHONE_HEIGHT_METERS = 0.9;
const MARGIN_METERS = 0.25;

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
  readonly tops: readonly Top[];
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
  const isOuter = meters > leastMeters && beyondCount < MOST_SHARE_BEYOND * inSlab.length;
  return isOuter ? { outward, meters, samples: inSlab } : undefined;
}

const farthestTowards = (outward: Vec3, points: readonly Vec3[]): number =>
  points.reduce((most, point) => Math.max(most, dot(outward, point)), -Infinity);

/** A box that holds all the notes, and nearly all that the photos show. There must be a photo. */
export function roomBoxOf(photos: readonly PlacedPhoto[], notes: readonly Pose[]): RoomBox {
  const samples = photos.flatMap(surfacesIn);
  const eyes = photos.map(({ vantage }) => vantage.pose.position);
  const spots = notes.map(({ position }) => position);
  const yaw = squareYawOf(samples, notes);

  function wallAt(quarter: number): Side {
    const outward = normalOf(yawPose(yaw + (quarter * Math.PI) / 2));
    const leastMeters = farthestTowards(outward, [...eyes, ...spots]);
    const reaches = Float64Array.from(samples, ({ point }) => dot(outward, point)).sort();
    const seenMeters = reaches[Math.floor((1 - LEAST_SHARE) * reaches.length)] ?? -Infinity;
    const open = {
      outward,
      meters: Math.max(farthestTowards(outward, spots), seenMeters) + MARGIN_METERS,
      samples: [],
    };
    return surfaceTowards(outward, samples, leastMeters - SLAB_METERS) ?? open;
  }

  const down: Vec3 = [0, -1, 0];
  const eyeMeters = dot(down, mean(eyes));
  const lowestNoteMeters = farthestTowards(down, spots);
  const guessed = { outward: down, meters: Math.max(lowestNoteMeters, eyeMeters + PHONE_HEIGHT_METERS), samples: [] };
  const leastMeters = Math.max(lowestNoteMeters - SLAB_METERS, eyeMeters + LEAST_PHONE_HEIGHT_METERS);
  const floor = surfaceTowards(down, samples, leastMeters) ?? guessed;
  return { floor, walls: [wallAt(0), wallAt(1), wallAt(2), wallAt(3)], tops: topsOf(samples, -floor.meters) };
}
