import { level, type Vec3 } from '../../space/vector.ts';
import { cubeOf } from '../memory/point.ts';
import type { AreaPoint } from './area.ts';
import type { Check, Expectation } from './checking.ts';
import type { Match } from './matching.ts';

// A patch with fewer points in view than this could well be there and not be matched.
const LEAST_POINTS = 3;
const SURE_POINTS = 8;
// One match may be chance.
const LEAST_SPECKS = 2;
// A point whose place has gone blank may only be in shadow. One that has another corner there is surely missing.
const BLANK_WEIGHT = 0.15;
// The rate of matching is measured on the patches that were seen, which overstates it for the others by about twice.
const HARDER = 0.5;

const SQUARE_METERS = 0.8;
// A square in which fewer patches were expected has only a part of a vote.
const PATCHES_A_VOTE = 4;
// Before anything is seen, the coverage is a half, by this many votes.
const UNDECIDED_WEIGHT = 0.4;

interface Awaited {
  readonly position: Vec3;
  /** In how many pictures it was surely in plain view. */
  times: number;
  /** How many of its points were in the best view of it, with those counting less that were less likely to match. */
  points: number;
}

/** The chance of two or more matches where this many are expected, by Poisson. */
const chanceOfTwo = (expected: number): number => 1 - Math.exp(-expected) * (1 + expected);

function byPatch(expected: readonly Expectation[]): Map<number, Expectation[]> {
  const groups = new Map<number, Expectation[]>();
  for (const each of expected) {
    if (!groups.has(each.point.patch)) groups.set(each.point.patch, []);
    groups.get(each.point.patch)!.push(each);
  }
  return groups;
}

/** Which of an area's patches should have been seen during a visit, and which were. Staring at one changes nothing. */
export class Tally {
  readonly #awaited = new Map<number, Awaited>();
  readonly #specks = new Map<number, Set<number>>();
  /** The points that have been found again. */
  readonly found = new Set<AreaPoint>();

  /** Counts one picture. */
  add({ expected }: Check, matches: readonly Match[]): void {
    for (const [patch, group] of byPatch(expected)) {
      if (group.length >= LEAST_POINTS) this.#await(patch, group);
    }
    for (const { point } of matches) {
      this.found.add(point);
      if (!this.#specks.has(point.patch)) this.#specks.set(point.patch, new Set());
      this.#specks.get(point.patch)!.add(point.speck);
    }
  }

  timesExpected(patch: number): number {
    return this.#awaited.get(patch)?.times ?? 0;
  }

  isSeen(patch: number): boolean {
    return (this.#specks.get(patch)?.size ?? 0) >= LEAST_SPECKS;
  }

  /** How many squares of the floor have a vote. */
  get breadth(): number {
    return this.#count(() => true).weight;
  }

  /**
   * The patches that were seen, of those that `counts`, as a share of those that would have been in an unchanged room.
   * That allows for this visit's light and viewpoint, by how well the seen ones matched. Each square of the floor has
   * one vote for all that is above it, so that a run of tiles cannot make up for a whole wall of other things.
   */
  coverage(counts: (position: Vec3) => boolean = () => true): number {
    const { seen, weight } = this.#count(counts);
    return (seen + UNDECIDED_WEIGHT / 2) / (weight + UNDECIDED_WEIGHT);
  }

  /** How many details are matched for each point in view, where any are. */
  get #rate(): number {
    let matchedSpecks = 0;
    let matchedPoints = 1;
    for (const [patch, { points }] of this.#awaited) {
      if (!this.isSeen(patch)) continue;
      matchedSpecks += this.#specks.get(patch)!.size;
      matchedPoints += points;
    }
    return Math.min(1, matchedSpecks / matchedPoints);
  }

  #count(counts: (position: Vec3) => boolean): { seen: number; weight: number } {
    const rate = HARDER * this.#rate;
    const squares = new Map<number, { seen: number; expected: number }>();
    for (const [patch, { position, points }] of this.#awaited) {
      if (!counts(position)) continue;
      const key = cubeOf(level(position), SQUARE_METERS);
      const square = squares.get(key) ?? { seen: 0, expected: 0 };
      if (this.isSeen(patch)) square.seen++;
      square.expected += this.isSeen(patch) ? 1 : chanceOfTwo(rate * points);
      squares.set(key, square);
    }
    const total = { seen: 0, weight: 0 };
    for (const { seen, expected } of squares.values()) {
      const share = 1 / Math.max(expected, PATCHES_A_VOTE);
      total.seen += share * seen;
      total.weight += share * expected;
    }
    return total;
  }

  #await(patch: number, group: readonly Expectation[]): void {
    const awaited = this.#awaited.get(patch) ?? { position: group[0]!.point.position, times: 0, points: 0 };
    const points = group.reduce((sum, { likelihood, isTested }) => sum + likelihood * (isTested ? 1 : BLANK_WEIGHT), 0);
    if (group.filter(({ likelihood }) => likelihood === 1).length >= SURE_POINTS) awaited.times++;
    awaited.points = Math.max(awaited.points, points);
    this.#awaited.set(patch, awaited);
  }
}
