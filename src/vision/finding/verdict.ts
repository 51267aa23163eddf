// Whether a lock may be trusted with someone's notes. Each test keeps out one kind of mistake.
import type { Vec3 } from '../../space/vector.ts';
import { median } from '../median.ts';
import type { Lock } from './lock.ts';
import { Misfit } from './misfit.ts';
import { besidesChiefThing, restsOnOneThing, type Besides } from './one-thing.ts';
import type { Tally } from './tally.ts';

// Chance, and a mirrored room, give an answer the support of up to about 15 details.
const LEAST_SUPPORT = 20;
const LEAD_OVER_RIVAL = 2;
const LEAST_VIEWS = 3;
const LEAST_SPECKS = 50;
const LEAST_COVERAGE = 0.55;
// Evidence is counted in distinctive details. The oven, window and door of a second kitchen can add up to 8.
const LEAST_EVIDENCE = 10;
// One oven can have many details, so those of the thing that has most count for only this share.
const CHIEF_THING_SHARE = 0.5;
// Each square of the floor that is missing takes off this many.
const MISSING_COST = 4;
// An answer is taken back only over this many votes. With this little coverage, no amount of detail saves it.
const CONTRADICTING_VOTES = 8;
const HOPELESS_COVERAGE = 0.3;
const MOST_DEPTH_DISAGREEMENT = 0.2;
const LEAST_DEPTH_READINGS = 20;
const MOST_ERROR_METERS = 0.075;

/**
 * Why a lock is not trusted yet.
 * - `thin`: too little has matched.
 * - `rival`: another answer fits nearly as well, as with a pattern that repeats.
 * - `missing`: too much is not where it should be, as in a mirrored flat.
 * - `one-thing`: nearly all that matches is one thing, which may have been moved.
 * - `flat`: it is not as far away as it should be, so it is a picture of the room.
 * - `vague`: it is the room, but the notes could be some way out.
 * - `commonplace`: what matches could be in another home too, as in a second kitchen with the same units.
 */
export type Doubt = 'thin' | 'rival' | 'missing' | 'one-thing' | 'flat' | 'vague' | 'commonplace';

/** By looks alone, as `supportOf` counts it. */
export interface Backing {
  readonly support: number;
  readonly rivalSupport: number;
}

/** How much says that this is the very room, and not one like it. */
function evidenceOf(tally: Tally, isBesides: Besides): number {
  const distinction = tally.distinction();
  const ofChiefThing = Math.max(0, distinction - tally.distinction(isBesides));
  return distinction - (1 - CHIEF_THING_SHARE) * ofChiefThing - MISSING_COST * tally.votes().missing;
}

function isFlat({ sightings, placement }: Lock): boolean {
  const misfit = new Misfit(placement);
  const disagreements: number[] = [];
  for (const { view, matches } of sightings) {
    misfit.lookFrom(view.camera.eye);
    for (const match of matches) {
      const { sensedMeters } = match.feature;
      if (sensedMeters > 0 && misfit.measure(match) < Infinity)
        disagreements.push(Math.abs(1 - sensedMeters * misfit.nearness));
    }
  }
  return disagreements.length >= LEAST_DEPTH_READINGS && median(disagreements) > MOST_DEPTH_DISAGREEMENT;
}

/** Nothing if the lock can be trusted. `spots` are where the area's notes are. */
export function doubtAbout(lock: Lock, { support, rivalSupport }: Backing, spots: readonly Vec3[]): Doubt | undefined {
  const { tally } = lock;
  // Only a patch that is seen counts, since a lone match may be chance.
  const telling = [...tally.found].filter(({ isDoubted, patch }) => !isDoubted && tally.isSeen(patch));
  const details = [...new Map(telling.map((point) => [point.speck, point])).values()];
  if (support < LEAST_SUPPORT || lock.sightings.length < LEAST_VIEWS || details.length < LEAST_SPECKS) return 'thin';
  if (support < LEAD_OVER_RIVAL * rivalSupport) return 'rival';
  if (tally.coverage() < LEAST_COVERAGE) return 'missing';
  const isBesides = besidesChiefThing(details, lock);
  if (restsOnOneThing(details, isBesides, lock, spots)) return 'one-thing';
  if (isFlat(lock)) return 'flat';
  if (median(spots.map((spot) => lock.errorAt(spot))) > MOST_ERROR_METERS) return 'vague';
  if (evidenceOf(tally, isBesides) < LEAST_EVIDENCE) return 'commonplace';
  return undefined;
}

/** Whether so much is missing that an answer must be of another room. */
export function isContradicted({ tally }: Lock): boolean {
  const { seen, missing } = tally.votes();
  const hasEvidence = tally.distinction() > MISSING_COST * missing;
  const leastCoverage = hasEvidence ? HOPELESS_COVERAGE : LEAST_COVERAGE;
  return seen + missing >= CONTRADICTING_VOTES && tally.coverage() < leastCoverage;
}
