// Which learned points a picture should have shown, and how much it tells if one is not there.
import { DEGREE, clamp } from '../../space/vector.ts';
import type { Feature, View } from '../features/features.ts';
import type { AreaPoint } from './area.ts';
import type { LookGrid } from './look-grid.ts';

/** A share that rises from 0 at the first of these to 1 at the second. */
type Ramp = readonly [none: number, full: number];

const VIEW_COSINE: Ramp = [Math.cos(40 * DEGREE), Math.cos(20 * DEGREE)];
const MOST_REACH = 1.6;
const REACH: Ramp = [MOST_REACH, 1.25];
// Blur and dim light take away the grain of a carpet, but not the letters of a poster.
const CONTRAST: Ramp = [0.018, 0.04];
// A point whose distance is vague may not be where it is looked for.
const RANGE_ERROR: Ramp = [0.1, 0.05];
// Anything farther off is probably beyond a window or a door, and hidden from a step to one side.
const LEAST_NEARNESS = 1 / 5;
// A detail that would be smaller than this cannot be expected to show.
const LEAST_GRAIN_PX = 0.85;
// As shares of a point's depth: a surface this near hides it, and one this far shows that it has gone.
const HIDING_SHARE = 0.88;
const BEYOND_SHARE = 1.15;
// A point this close to a match is the same thing, learned again from another side.
const MATCHED_PX = 16;
// With a corner of half its contrast at its place, it may be there and only look different.
const CORNER_PX = 12;
const CORNER_SHARE = 0.5;
const CORNER_WEIGHT = 0.3;

/** Where a placement puts a point in a picture. */
export interface Projected {
  readonly point: AreaPoint;
  readonly x: number;
  readonly y: number;
  /** Along the optical axis. */
  readonly depthMeters: number;
  /** Its distance, as a share of the one that it was learned from. */
  readonly reach: number;
  /** Of the angle between this line of sight and the one that it was learned along. */
  readonly cosine: number;
}

/** A point that a picture should have shown, whether it did or not. */
export interface Expectation {
  readonly point: AreaPoint;
  /** Whether it is seen from just where it was learned. */
  readonly isSure: boolean;
  /** From 0 to 1: how much it counts against the placement, unless its patch is seen. */
  readonly absence: number;
}

const shareOf = (value: number, [none, full]: Ramp): number => clamp((value - none) / (full - none), 0, 1);

export function isExpected({ point, reach, cosine }: Projected, { camera }: View): boolean {
  const isLikeView = cosine > VIEW_COSINE[0] && reach < MOST_REACH && reach > 1 / MOST_REACH;
  const isLargeEnough = (point.grainRadians / reach) * camera.focalPx > LEAST_GRAIN_PX;
  return isLikeView && isLargeEnough && point.nearness >= LEAST_NEARNESS;
}

function absenceOf(projected: Projected, view: View, grid: LookGrid, matched: ReadonlySet<Feature>): number {
  const { point, x, y, depthMeters, reach, cosine } = projected;
  const chance =
    shareOf(cosine, VIEW_COSINE) *
    shareOf(reach, REACH) *
    shareOf(point.contrast, CONTRAST) *
    shareOf(point.nearnessError / point.nearness, RANGE_ERROR);
  const sensedShare = (view.depth?.nearestAt(x, y) ?? 0) / depthMeters;
  const isHidden = sensedShare > 0 && sensedShare < HIDING_SHARE;
  if (chance === 0 || isHidden || grid.hasWithin(MATCHED_PX, x, y, (feature) => matched.has(feature))) return 0;
  if (sensedShare > BEYOND_SHARE) return chance;
  const hasCorner = grid.hasWithin(CORNER_PX, x, y, ({ contrast }) => contrast > CORNER_SHARE * point.contrast);
  return hasCorner ? CORNER_WEIGHT * chance : chance;
}

/** `matched` are the view's features that are of learned points. */
export function expectationOf(
  projected: Projected,
  view: View,
  grid: LookGrid,
  matched: ReadonlySet<Feature>,
): Expectation {
  const { point, cosine } = projected;
  return { point, isSure: cosine >= VIEW_COSINE[1], absence: absenceOf(projected, view, grid, matched) };
}
