// Whether an answer would still stand without the part of the room that does most for it.
import type { Vec3 } from '../../space/vector.ts';
import { metersTo } from '../memory/point.ts';
import { median } from '../median.ts';
import type { AreaPoint } from './area.ts';
import type { Lock } from './lock.ts';

// A poster, a screen, a chair or a bookcase stands within this radius. Seen from close by, less will fill the picture.
const THING_METERS = 0.65;
const THING_SHARE_OF_DISTANCE = 0.3;
const LEAST_BESIDES_THING = 20;
// A run of fitted units, with its tiles, is no deeper than this.
const WALL_METERS = 0.9;
const WALL_HEADINGS = 24;
const LEAST_BESIDES_WALL = 12;
// If less than this share of all that was learned is away from a wall, nothing else can be asked for.
const LEAST_LEARNED_ELSEWHERE = 0.25;
const LEAST_COVERAGE_LEFT = 0.65;
const SAMPLES = 60;

/** Says whether a position is outside some part of the room. */
type Outside = (position: Vec3) => boolean;

function sampleOf(points: readonly AreaPoint[]): Vec3[] {
  const stride = Math.ceil(points.length / SAMPLES);
  return points.filter((_, index) => index % stride === 0).map(({ position }) => position);
}

function standsWithout(isOutside: Outside, details: readonly AreaPoint[], { tally }: Lock, least: number): boolean {
  const left = details.filter(({ position }) => isOutside(position));
  return left.length >= least && tally.coverage(isOutside) >= LEAST_COVERAGE_LEFT;
}

/** The part that leaves out fewest of the positions. */
function fullestOf(parts: readonly Outside[], positions: readonly Vec3[]): Outside {
  const counts = parts.map((isOutside) => positions.filter(isOutside).length);
  return parts[counts.indexOf(Math.min(...counts))]!;
}

/** `details` are the points that matched, one for each speck. */
export function restsOnOneThing(details: readonly AreaPoint[], lock: Lock): boolean {
  // Where the whole of what was learned is small, no more than that can be asked for.
  const fitting = Math.max(THING_SHARE_OF_DISTANCE * median(details.map(metersTo)), lock.area.radiusMeters / 2);
  const radius = Math.min(THING_METERS, fitting);
  const things = sampleOf(details).map(
    (centre): Outside =>
      ([x, , z]) =>
        (x - centre[0]) ** 2 + (z - centre[2]) ** 2 > radius ** 2,
  );
  const positions = details.map(({ position }) => position);
  return !standsWithout(fullestOf(things, positions), details, lock, LEAST_BESIDES_THING);
}

export function restsOnOneWall(details: readonly AreaPoint[], lock: Lock): boolean {
  const sample = sampleOf(details);
  const walls: Outside[] = [];
  for (let heading = 0; heading < WALL_HEADINGS; heading++) {
    const sine = Math.sin((Math.PI * heading) / WALL_HEADINGS);
    const cosine = Math.cos((Math.PI * heading) / WALL_HEADINGS);
    const depthOf = ([x, , z]: Vec3): number => x * sine + z * cosine;
    for (const middle of sample.map(depthOf))
      walls.push((position) => Math.abs(depthOf(position) - middle) > WALL_METERS / 2);
  }
  const isOutside = fullestOf(walls, sample);
  const learned = sampleOf(lock.area.points);
  if (learned.filter(isOutside).length < LEAST_LEARNED_ELSEWHERE * learned.length) return false;
  return !standsWithout(isOutside, details, lock, LEAST_BESIDES_WALL);
}
