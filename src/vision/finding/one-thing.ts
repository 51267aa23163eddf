// Whether an answer would still stand without the thing that does most for it.
import { clamp, distance, type Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import { metersTo } from '../memory/point.ts';
import type { AreaPoint } from './area.ts';
import { errorAt } from './bending.ts';
import { fit, fitFully, testimoniesOf } from './fit.ts';
import type { Lock } from './lock.ts';
import { fromRoot, toRoot } from './misfit.ts';

// A poster, a screen, a chair or a bookcase stands within this radius. Seen from close by, less will fill the picture.
const THING_METERS = 0.65;
const THING_SHARE_OF_DISTANCE = 0.3;
const LEAST_BESIDES = 20;
const LEAST_COVERAGE_BESIDES = 0.5;
// A bookcase that is pushed along a wall still has skirting and floorboards round it, but nothing unique.
// So this share of what anchors an answer must be elsewhere, within these bounds.
const SHARE_BESIDES = 0.1;
const ANCHORING_BESIDES = [4, 18] as const;
// An answer can lie between the room and a thing that has moved a little, and suit both. The thing then sways it.
const MOST_SWAY_METERS = 0.09;
// One thing alone gives a rough answer, so only one that is farther off than both of these counts as another.
const LONE_SWAY_METERS = 0.35;
const LONE_SWAY_DEVIATIONS = 6;
const LOOSENING = [2, 1.5];
const TRIED_CENTRES = 40;

/** Says whether a position is away from some thing. */
export type Besides = (position: Vec3) => boolean;

/**
 * Finds the thing that does most for an answer, and gives the test for being away from it. `details` are the points that
 * matched, one for each speck.
 */
export function besidesChiefThing(details: readonly AreaPoint[], { area, tally }: Lock): Besides {
  // Where the whole of what was learned is small, no more than that can be asked for.
  const fitting = Math.max(THING_SHARE_OF_DISTANCE * median(details.map(metersTo)), area.radiusMeters / 2);
  const radius = Math.min(THING_METERS, fitting);
  const stride = Math.ceil(details.length / TRIED_CENTRES);
  const centres = details.filter((_, index) => index % stride === 0).map(({ position }) => position);
  const tried = centres.map((centre): Besides => {
    return (position) => (position[0] - centre[0]) ** 2 + (position[2] - centre[2]) ** 2 > radius ** 2;
  });
  const anchorings = tried.map((isBesides) => tally.anchoring(isBesides));
  return tried[anchorings.indexOf(Math.min(...anchorings))]!;
}

interface Sway {
  /** How far the median note would move. */
  readonly meters: number;
  /** How far out it is then likely to be. */
  readonly errorMeters: number;
}

/** What would become of an answer if only some of its points had a say. */
function swayOf(hasSay: (position: Vec3) => boolean, { sightings, placement }: Lock, spots: readonly Vec3[]): Sway {
  const heard = sightings.map(({ view, matches }) => ({
    view,
    matches: matches.filter(({ point }) => hasSay(point.position)),
  }));
  const swayed = fitFully(heard, fit(heard, placement, LOOSENING));
  const testimonies = testimoniesOf(heard, swayed);
  return {
    meters: median(spots.map((spot) => distance(toRoot(swayed, fromRoot(placement, spot)), spot))),
    errorMeters: median(spots.map((spot) => errorAt(spot, swayed, testimonies))),
  };
}

/** A chair that has moved, and the wall behind it, can look just right together from somewhere else in the room. */
function disagreesAlone(isBesides: Besides, lock: Lock, spots: readonly Vec3[]): boolean {
  const { meters, errorMeters } = swayOf((position) => !isBesides(position), lock, spots);
  return meters > Math.max(LONE_SWAY_METERS, LONE_SWAY_DEVIATIONS * errorMeters);
}

/** `isBesides` is from `besidesChiefThing` of the same details, and `spots` are where the notes are. */
export function restsOnOneThing(
  details: readonly AreaPoint[],
  isBesides: Besides,
  lock: Lock,
  spots: readonly Vec3[],
): boolean {
  const { tally } = lock;
  return (
    details.filter(({ position }) => isBesides(position)).length < LEAST_BESIDES ||
    tally.anchoring(isBesides) < clamp(SHARE_BESIDES * tally.anchoring(), ...ANCHORING_BESIDES) ||
    tally.coverage(isBesides) < LEAST_COVERAGE_BESIDES ||
    swayOf(isBesides, lock, spots).meters > MOST_SWAY_METERS ||
    disagreesAlone(isBesides, lock, spots)
  );
}
