// Whether an answer would still stand without the thing that does most for it.
import { clamp, distance, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import { metersTo } from '../memory/point.ts';
import type { AreaPoint } from './area.ts';
import { fit, fitFully } from './fit.ts';
import type { Lock } from './lock.ts';
import { fromRoot, toRoot } from './misfit.ts';

// A poster, a screen, a chair or a bookcase stands within this radius. Seen from close by, less will fill the picture.
const THING_METERS = 0.65;
const THING_SHARE_OF_DISTANCE = 0.3;
const LEAST_BESIDES = 20;
const LEAST_COVERAGE_BESIDES = 0.5;
// A bookcase that is pushed along a wall still has skirting and floorboards round it, but nothing distinctive.
// So this share of what is distinctive must be elsewhere, within these bounds.
const SHARE_BESIDES = 0.1;
const DISTINCTION_BESIDES = [4, 18] as const;
// An answer can lie between the room and a thing that has moved a little, and suit both. The thing then sways it.
const MOST_SWAY_METERS = 0.09;
const LOOSENING = [2, 1.5];
const TRIED_CENTRES = 40;

/** Says whether a position is away from some thing. */
type Besides = (position: Vec3) => boolean;

/** Finds the thing that has most of what is distinctive, and gives the test for being away from it. */
function besidesChiefThing(details: readonly AreaPoint[], { area, tally }: Lock): Besides {
  // Where the whole of what was learned is small, no more than that can be asked for.
  const fitting = Math.max(THING_SHARE_OF_DISTANCE * median(details.map(metersTo)), area.radiusMeters / 2);
  const radius = Math.min(THING_METERS, fitting);
  const stride = Math.ceil(details.length / TRIED_CENTRES);
  const centres = details.filter((_, index) => index % stride === 0).map(({ position }) => position);
  const tried = centres.map((centre): Besides => {
    return (position) => (position[0] - centre[0]) ** 2 + (position[2] - centre[2]) ** 2 > radius ** 2;
  });
  const distinctions = tried.map((isBesides) => tally.distinction(isBesides));
  return tried[distinctions.indexOf(Math.min(...distinctions))]!;
}

/** How far the median note would move if the thing had no say. */
function swayMeters(isBesides: Besides, { sightings, placement }: Lock, spots: readonly Vec3[]): number {
  const others = sightings.map(({ view, matches }) => ({
    view,
    matches: matches.filter(({ point }) => isBesides(point.position)),
  }));
  const without = fitFully(others, fit(others, placement, LOOSENING));
  return median(spots.map((spot) => distance(toRoot(without, fromRoot(placement, spot)), spot)));
}

/** `details` are the points that matched, one for each speck, and `spots` are where the notes are. */
export function restsOnOneThing(details: readonly AreaPoint[], lock: Lock, spots: readonly Vec3[]): boolean {
  const { tally } = lock;
  const isBesides = besidesChiefThing(details, lock);
  return (
    details.filter(({ position }) => isBesides(position)).length < LEAST_BESIDES ||
    tally.distinction(isBesides) < clamp(SHARE_BESIDES * tally.distinction(), ...DISTINCTION_BESIDES) ||
    tally.coverage(isBesides) < LEAST_COVERAGE_BESIDES ||
    swayMeters(isBesides, lock, spots) > MOST_SWAY_METERS
  );
}
