// RANSAC: tries placements from two matches at a time, and keeps those that most other matches agree with.
import { columnOf } from '../memory/point.ts';
import type { AreaPoint } from './area.ts';
import { fit } from './fit.ts';
import type { Match, Sighting } from './matching.ts';
import { Misfit, type Placement } from './misfit.ts';
import { solveTwoRays, type SightLine } from './two-rays.ts';

const TRIES = 250;
// Squared deviations. Two matches give only a rough placement, so more is forgiven before it has been fitted.
const ROUGH_LIMIT = 36;
const FITTED_LIMIT = 10;
// Each try is judged on this many matches, and only the best on all.
const JURY = 250;
// Only a point whose distance is known to this share can place anything.
const MOST_RANGE_ERROR = 0.12;
const MOST_IN_A_COLUMN = 4;

/** A placement, and the matches that agree with it. */
export interface Consensus {
  readonly placement: Placement;
  readonly agreeing: readonly Sighting[];
  readonly support: number;
}

function sift(
  sightings: readonly Sighting[],
  placement: Placement,
  keeps: (squaredMiss: number) => boolean,
): Sighting[] {
  const misfit = new Misfit(placement);
  return sightings.map(({ view, matches }) => {
    misfit.lookFrom(view.camera.eye);
    return { view, matches: matches.filter((match) => keeps(misfit.measure(match))) };
  });
}

export const agreeingWith = (placement: Placement, sightings: readonly Sighting[]): Sighting[] =>
  sift(sightings, placement, (miss) => miss < FITTED_LIMIT);

/** The matches that a placement comes nowhere near explaining. A rival can be made only of these. */
export const unexplainedBy = (placement: Placement, sightings: readonly Sighting[]): Sighting[] =>
  sift(sightings, placement, (miss) => miss > 2 * ROUGH_LIMIT);

/** Counts the details that match, but only a few above any one spot of the floor, so that a bookcase cannot outvote a room. */
export function supportOf(sightings: readonly Sighting[], counts: (point: AreaPoint) => boolean = () => true): number {
  const specksByColumn = new Map<number, Set<number>>();
  for (const { point } of sightings.flatMap(({ matches }) => matches)) {
    if (!counts(point)) continue;
    const column = columnOf(point);
    specksByColumn.set(column, (specksByColumn.get(column) ?? new Set<number>()).add(point.speck));
  }
  return [...specksByColumn.values()].reduce((sum, { size }) => sum + Math.min(size, MOST_IN_A_COLUMN), 0);
}

function votesFor(placement: Placement, jury: readonly Sighting[]): number {
  const misfit = new Misfit(placement);
  let votes = 0;
  for (const { view, matches } of jury) {
    misfit.lookFrom(view.camera.eye);
    for (const match of matches) votes += Math.max(0, 1 - misfit.measure(match) / ROUGH_LIMIT);
  }
  return votes;
}

function sightLinesOf({ view, matches }: Sighting): SightLine[] {
  const isRanged = ({ point }: Match): boolean => point.nearnessError < MOST_RANGE_ERROR * point.nearness;
  return matches
    .filter(isRanged)
    .map(({ feature, point }) => ({ eye: view.camera.eye, ray: feature.ray, stored: point.position }));
}

/** Each try takes one match of the newest picture, since the older ones have had their turn. */
function bestTry(sightings: readonly Sighting[], random: () => number): Placement | undefined {
  const lines = sightings.map(sightLinesOf).filter((each) => each.length > 0);
  const newest = lines.at(-1);
  if (!newest) return undefined;
  const latest = sightings.slice(-5);
  const jury = latest.map(({ view, matches }) => ({ view, matches: matches.slice(0, JURY / latest.length) }));
  // Squaring favours the head of a list, where its clearest matches are.
  const pickFrom = (list: readonly SightLine[]): SightLine => list[Math.floor(random() ** 2 * list.length)]!;
  let best: Placement | undefined;
  let mostVotes = 0;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const other = lines.at(-1 - Math.floor(random() ** 2 * Math.min(lines.length, latest.length)))!;
    for (const rootFromVisit of solveTwoRays(pickFrom(newest), pickFrom(other))) {
      const placement = { rootFromVisit, scale: 1 };
      const votes = votesFor(placement, jury);
      if (votes <= mostVotes) continue;
      best = placement;
      mostVotes = votes;
    }
  }
  return best;
}

function polished(rough: Placement, sightings: readonly Sighting[], leniencies: readonly number[]): Consensus {
  const placement = fit(sightings, rough, leniencies);
  const agreeing = agreeingWith(placement, sightings);
  return { placement, agreeing, support: supportOf(agreeing) };
}

/** The best supported of the new tries and of `earlier` answers. `random` gives numbers from 0 up to 1. */
export function findConsensus(
  sightings: readonly Sighting[],
  earlier: readonly Placement[],
  random: () => number,
): Consensus | undefined {
  const tried = bestTry(sightings, random);
  const found = earlier.map((placement) => polished(placement, sightings, [1.5, 1]));
  if (tried) found.push(polished(tried, sightings, [3, 2, 1.5, 1]));
  return found.sort((a, b) => b.support - a.support)[0];
}
