// Once there is a placement, each learned point is looked for just where it should be. That finds several times as many
// matches as looks alone do, and also shows what should be there and is not.
import { invert, normalOf, rightOf, upOf } from '../../space/pose.ts';
import { DEGREE, subtract } from '../../space/vector.ts';
import { CANDIDATES, differenceIn, differenceOf, wordsOf } from '../features/descriptors.ts';
import type { View } from '../features/features.ts';
import type { Area, AreaPoint } from './area.ts';
import type { Match, Sighting } from './matching.ts';
import { Misfit, toRoot, type Placement } from './misfit.ts';

const MARGIN_PX = 12;
const CELL_PX = 24;
const TESTED_PX = 12;
// A corner at less than this share of a point's distance hides it, and says nothing of whether it is there.
const HIDING_SHARE = 0.8;
// A point is looked for from this far round, expected from the second angle, and sure to match from the third.
const SOUGHT_COSINE = Math.cos(55 * DEGREE);
const EXPECTED_COSINE = Math.cos(40 * DEGREE);
const SURE_COSINE = Math.cos(20 * DEGREE);
const EXPECTED_REACH = 1.6;
// Anything farther off is probably beyond a window or a door, and hidden from a step to one side.
const EXPECTED_NEARNESS = 1 / 5;
// A detail that would be smaller than this cannot be expected to show.
const LEAST_GRAIN_PX = 0.85;
// A descriptor holds only at about the size at which it was made.
const MOST_GRAIN_RATIO = 1.5;
const MOST_DIFFERENCE = 54;
// Any floorboard is quite like any other. A match counts only if nothing else in the room is much more like it.
const LIKEST_SLACK = 6;
// Squared deviations: wide enough to follow some centimetres of drift.
const GATE = 25;

/** A point that a picture should have shown, whether it did or not. */
export interface Expectation {
  readonly point: AreaPoint;
  /** 1 if it is seen from where it was learned, and less from farther round. */
  readonly likelihood: number;
  /** Whether there is a corner at its place, like or unlike. Dim light takes corners away, but makes none. */
  readonly isTested: boolean;
}

/** What one picture showed of an area. */
export interface Check extends Sighting {
  readonly expected: readonly Expectation[];
}

/** The indices of a view's features, by where they are in the picture. */
class FeatureGrid {
  readonly #columns: number;
  readonly #cells: number[][];

  /** Each feature is listed in its own cell and the eight round it. */
  constructor({ camera, features }: View) {
    this.#columns = Math.ceil(camera.width / CELL_PX) + 2;
    this.#cells = Array.from({ length: this.#columns * (Math.ceil(camera.height / CELL_PX) + 2) }, () => []);
    for (const [index, { x, y }] of features.entries()) {
      const cell = this.#cellOf(x, y);
      for (const middle of [cell - this.#columns, cell, cell + this.#columns]) {
        for (let each = middle - 1; each <= middle + 1; each++) this.#cells[each]!.push(index);
      }
    }
  }

  near(x: number, y: number): readonly number[] {
    return this.#cells[this.#cellOf(x, y)]!;
  }

  #cellOf(x: number, y: number): number {
    return (1 + Math.floor(y / CELL_PX)) * this.#columns + 1 + Math.floor(x / CELL_PX);
  }
}

/** Looks for an area's points in a view. The matches come with the likest first, and no feature is in two. */
export function check(view: View, area: Area, placement: Placement): Check {
  const { camera, features } = view;
  const visitFromRoot = invert(placement.rootFromVisit);
  const xAxis = rightOf(visitFromRoot);
  const yAxis = upOf(visitFromRoot);
  const zAxis = normalOf(visitFromRoot);
  const eye = toRoot(placement, camera.eye);
  const grid = new FeatureGrid(view);
  const likest = area.likestTo(view);
  const seenWords = wordsOf(view.descriptors);
  const learnedWords = wordsOf(area.descriptors);
  const misfit = new Misfit(placement);
  misfit.lookFrom(camera.eye);

  const expected: Expectation[] = [];
  const byFeature = new Map<number, Match & { readonly difference: number }>();
  /** Returns whether there is any corner of about the right size where the point should be. */
  function seek(point: AreaPoint, reach: number): boolean {
    let isTested = false;
    let best: number | undefined;
    let leastDifference = MOST_DIFFERENCE;
    for (const index of grid.near(camera.x, camera.y)) {
      const feature = features[index]!;
      const grainRatio = (feature.grainRadians * reach) / point.grainRadians;
      if (grainRatio > MOST_GRAIN_RATIO || grainRatio < 1 / MOST_GRAIN_RATIO) continue;
      const isInFront = feature.sensedMeters > 0 && (feature.sensedMeters * point.nearness) / reach < HIDING_SHARE;
      isTested ||= !isInFront && (feature.x - camera.x) ** 2 + (feature.y - camera.y) ** 2 < TESTED_PX ** 2;
      const difference = differenceOf(seenWords, index, learnedWords, point.index);
      if (difference > differenceIn(likest[CANDIDATES * index]!) + LIKEST_SLACK) continue;
      if (difference >= leastDifference || misfit.measure({ feature, point }) > GATE) continue;
      best = index;
      leastDifference = difference;
    }
    if (best !== undefined && leastDifference < (byFeature.get(best)?.difference ?? Infinity))
      byFeature.set(best, { feature: features[best]!, point, difference: leastDifference });
    return isTested;
  }

  for (const points of area.views) {
    const [baseX, baseY, baseZ] = subtract(points[0]?.eye ?? eye, eye);
    for (const point of points) {
      const { ray, nearness } = point;
      const x = ray[0] + nearness * baseX;
      const y = ray[1] + nearness * baseY;
      const z = ray[2] + nearness * baseZ;
      const reach = Math.sqrt(x * x + y * y + z * z);
      const cosine = (x * ray[0] + y * ray[1] + z * ray[2]) / reach;
      if (cosine < SOUGHT_COSINE) continue;
      const seenX = x * xAxis[0] + y * yAxis[0] + z * zAxis[0];
      const seenY = x * xAxis[1] + y * yAxis[1] + z * zAxis[1];
      const seenZ = x * xAxis[2] + y * yAxis[2] + z * zAxis[2];
      if (!camera.sees(seenX, seenY, seenZ, MARGIN_PX)) continue;
      const isTested = seek(point, reach);
      const isLikeView = cosine > EXPECTED_COSINE && reach < EXPECTED_REACH && reach > 1 / EXPECTED_REACH;
      const isLargeEnough = (point.grainRadians / reach) * camera.focalPx > LEAST_GRAIN_PX;
      if (!isLikeView || !isLargeEnough || nearness < EXPECTED_NEARNESS) continue;
      const likelihood = Math.min(1, (cosine - EXPECTED_COSINE) / (SURE_COSINE - EXPECTED_COSINE));
      expected.push({ point, likelihood, isTested });
    }
  }
  return { view, expected, matches: [...byFeature.values()].sort((a, b) => a.difference - b.difference) };
}
