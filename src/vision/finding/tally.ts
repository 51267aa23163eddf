import { level, type Vec3 } from '../../space/vector.ts';
import { cubeOf, isBold } from '../memory/point.ts';
import type { AreaPoint } from './area.ts';
import type { Check } from './checking.ts';
import { isTelling } from './distinctive.ts';
import type { Expectation } from './expecting.ts';
import type { Match } from './matching.ts';

const SURE_POINTS = 8;
// One match may be chance, and so may a few among the many details of a shelf of other books.
const LEAST_SPECKS = 2;
const CHANCE_SHARE = 0.15;
// Of the bold points that are in plain view, about this share is matched.
const MATCHING_RATE = 0.5;
// A patch that is seen counts for this much, and for the rest once it has enough bold and unique details.
const COMMON_WEIGHT = 0.5;
const FULLY_UNIQUE = 3;
// For each bold detail that repeats, as those of tiles and fitted units do, about this many pass for unique by chance.
const SEEMINGLY_UNIQUE = 0.06;
// Against a twin, the allowance is for the worst of tiles, and not for the usual ones.
const SEEMINGLY_DISTINCTIVE = 0.15;
// A twin may have the same oven, but hardly the same knots in its floorboards.
const GRAIN_WORTH = 2;

const SQUARE_METERS = 0.8;
// A square in which fewer patches were expected has only a part of a vote.
const PATCHES_A_VOTE = 3;
// This many votes are split evenly to begin with, so that one patch cannot make the coverage 0 or 1.
const UNDECIDED_VOTES = 0.4;

interface Patch {
  readonly position: Vec3;
  /** Those that were surely in plain view. */
  readonly expectedSpecks: Set<number>;
  /** Those that were found, the bold among them, and of those the ones that are like nothing else in the room. */
  readonly specks: Set<number>;
  readonly boldSpecks: Set<number>;
  readonly uniqueSpecks: Set<number>;
  /** What each of those that are both unique and of a telling kind is worth. */
  readonly distinctiveSpecks: Map<number, number>;
  /** In how many pictures it was surely in plain view. */
  timesExpected: number;
  /** That of its points together, in the picture in which it told most. */
  absence: number;
}

/** Each square of the floor has one vote for all that is above it, so that a run of tiles cannot outvote a whole wall. */
export interface Votes {
  readonly seen: number;
  readonly missing: number;
}

/** Says whether a position is to be counted. */
type Counts = (position: Vec3) => boolean;

const isSeen = ({ specks, expectedSpecks }: Patch): boolean =>
  specks.size >= Math.max(LEAST_SPECKS, CHANCE_SHARE * expectedSpecks.size);

/** The chance of two or more matches where this many are expected, by Poisson. */
const chanceOfTwo = (expected: number): number => 1 - Math.exp(-expected) * (1 + expected);

const weightOf = ({ uniqueSpecks }: Patch): number =>
  COMMON_WEIGHT + (1 - COMMON_WEIGHT) * Math.min(1, uniqueSpecks.size / FULLY_UNIQUE);

/** How many more bold and unique details it has shown than chance would give. */
function anchoringOf({ boldSpecks, uniqueSpecks: { size } }: Patch): number {
  // One that is alone in its patch is mostly the corner of a door.
  const counted = size >= LEAST_SPECKS ? size : 0;
  return counted - SEEMINGLY_UNIQUE * (boldSpecks.size - size);
}

/** How many more distinctive details it has shown than chance would give. */
function distinctionOf({ boldSpecks, uniqueSpecks, distinctiveSpecks }: Patch): number {
  let total = 0;
  for (const worth of distinctiveSpecks.values()) total += worth;
  return total - SEEMINGLY_DISTINCTIVE * (boldSpecks.size - uniqueSpecks.size);
}

/** Which of an area's patches should have been seen during a visit, and which were. Staring at one changes nothing. */
export class Tally {
  readonly #patches = new Map<number, Patch>();
  /** The points that have been found again. */
  readonly found = new Set<AreaPoint>();

  /** Counts one picture. `matches` are those of the check that agree closely. */
  add({ expected, unique }: Check, matches: readonly Match[]): void {
    this.#await(expected);
    for (const match of matches) {
      const { point } = match;
      const patch = this.#patchOf(point);
      this.found.add(point);
      patch.specks.add(point.speck);
      if (isBold(point)) patch.boldSpecks.add(point.speck);
      if (!unique.has(match) || point.isDoubted) continue;
      if (isBold(point)) patch.uniqueSpecks.add(point.speck);
      if (isTelling(point)) patch.distinctiveSpecks.set(point.speck, isBold(point) ? 1 : GRAIN_WORTH);
    }
  }

  timesExpected(patch: number): number {
    return this.#patches.get(patch)?.timesExpected ?? 0;
  }

  isSeen(id: number): boolean {
    const patch = this.#patches.get(id);
    return patch !== undefined && isSeen(patch);
  }

  /** How much holds an answer in its place: the bold and unique details found, plus one for each square that was seen. */
  anchoring(counts: Counts = () => true): number {
    return this.votes(counts).seen + this.#sumOf(anchoringOf, counts);
  }

  /** How much sets this room apart from one with the same fittings. Those would fill the squares too, which count for nothing. */
  distinction(counts: Counts = () => true): number {
    return this.#sumOf(distinctionOf, counts);
  }

  votes(counts: Counts = () => true): Votes {
    const squares = new Map<number, { seen: number; missing: number }>();
    for (const patch of this.#patches.values()) {
      if (!counts(patch.position)) continue;
      const key = cubeOf(level(patch.position), SQUARE_METERS);
      const square = squares.get(key) ?? { seen: 0, missing: 0 };
      if (isSeen(patch)) square.seen += weightOf(patch);
      else square.missing += chanceOfTwo(MATCHING_RATE * patch.absence);
      squares.set(key, square);
    }
    const total = { seen: 0, missing: 0 };
    for (const { seen, missing } of squares.values()) {
      const share = 1 / Math.max(seen + missing, PATCHES_A_VOTE);
      total.seen += share * seen;
      total.missing += share * missing;
    }
    return total;
  }

  /** What was seen, as a share of what would have been in an unchanged room. */
  coverage(counts?: Counts): number {
    const { seen, missing } = this.votes(counts);
    return (seen + UNDECIDED_VOTES / 2) / (seen + missing + UNDECIDED_VOTES);
  }

  #sumOf(worthOf: (patch: Patch) => number, counts: Counts): number {
    let total = 0;
    for (const patch of this.#patches.values()) {
      if (isSeen(patch) && counts(patch.position)) total += worthOf(patch);
    }
    return total;
  }

  #patchOf({ patch: id, position }: AreaPoint): Patch {
    if (!this.#patches.has(id))
      this.#patches.set(id, {
        position,
        expectedSpecks: new Set(),
        specks: new Set(),
        boldSpecks: new Set(),
        uniqueSpecks: new Set(),
        distinctiveSpecks: new Map(),
        timesExpected: 0,
        absence: 0,
      });
    return this.#patches.get(id)!;
  }

  #await(expected: readonly Expectation[]): void {
    const sums = new Map<Patch, { sure: number; absence: number }>();
    for (const { point, isSure, absence } of expected) {
      const patch = this.#patchOf(point);
      const sum = sums.get(patch) ?? { sure: 0, absence: 0 };
      if (isSure) sum.sure++;
      if (isSure) patch.expectedSpecks.add(point.speck);
      sum.absence += absence;
      sums.set(patch, sum);
    }
    for (const [patch, { sure, absence }] of sums) {
      if (sure >= SURE_POINTS) patch.timesExpected++;
      patch.absence = Math.max(patch.absence, absence);
    }
  }
}
