// Once there is a placement, each learned point is looked for just where it should be. That finds several times as many
// matches as looks alone do, and also shows what should be there and is not.
import { invert, normalOf, rightOf, upOf } from '../../space/pose.ts';
import { DEGREE, subtract } from '../../space/vector.ts';
import { CANDIDATES, differenceIn, differenceOf, wordsOf } from '../features/descriptors.ts';
import type { Feature, View } from '../features/features.ts';
import type { Area } from './area.ts';
import { isUnique } from './distinctive.ts';
import { expectationOf, isExpected, type Expectation, type Projected } from './expecting.ts';
import { LookGrid } from './look-grid.ts';
import type { Match, Sighting } from './matching.ts';
import { Misfit, toRoot, type Placement } from './misfit.ts';

const MARGIN_PX = 12;
// A point is looked for from this far round.
const SOUGHT_COSINE = Math.cos(65 * DEGREE);
// A descriptor holds only at about the size at which it was made.
const MOST_GRAIN_RATIO = 1.5;
const MOST_DIFFERENCE = 54;
// Any floorboard is quite like any other. A match counts only if nothing else in the room is much more like it.
const LIKEST_SLACK = 6;
// Squared deviations: wide enough to follow some centimetres of drift.
const GATE = 25;

interface CheckedMatch extends Match {
  readonly look: number;
  readonly difference: number;
}

/** What one picture showed of an area. */
export interface Check extends Sighting {
  readonly expected: readonly Expectation[];
  /** The matches that nothing else in the room is like. Tiles and fitted units have few. */
  readonly unique: ReadonlySet<Match>;
}

/** The points that are in the picture, and not seen from too far round. */
function project({ camera }: View, area: Area, placement: Placement): Projected[] {
  const visitFromRoot = invert(placement.rootFromVisit);
  const xAxis = rightOf(visitFromRoot);
  const yAxis = upOf(visitFromRoot);
  const zAxis = normalOf(visitFromRoot);
  const eye = toRoot(placement, camera.eye);
  const { forward } = camera;
  const projected: Projected[] = [];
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
      const depthMeters = (seenX * forward[0] + seenY * forward[1] + seenZ * forward[2]) / nearness;
      projected.push({ point, x: camera.x, y: camera.y, depthMeters, reach, cosine });
    }
  }
  return projected;
}

/** Gives each point the likest feature at its place. Of points that want the same feature, the likest keeps it. */
function matchInPlace(
  projected: readonly Projected[],
  view: View,
  grid: LookGrid,
  area: Area,
  placement: Placement,
): CheckedMatch[] {
  const likest = area.likestTo(view);
  const seenWords = wordsOf(view.looks);
  const learnedWords = wordsOf(area.descriptors);
  const misfit = new Misfit(placement);
  misfit.lookFrom(view.camera.eye);
  const byFeature = new Map<Feature, CheckedMatch>();
  for (const { point, x, y, reach } of projected) {
    let best: CheckedMatch | undefined;
    for (const look of grid.near(x, y)) {
      const feature = view.featureOfLook[look]!;
      const grainRatio = (feature.grainRadians * reach) / point.grainRadians;
      if (grainRatio > MOST_GRAIN_RATIO || grainRatio < 1 / MOST_GRAIN_RATIO) continue;
      const difference = differenceOf(seenWords, look, learnedWords, point.index);
      if (difference > differenceIn(likest[CANDIDATES * look]!) + LIKEST_SLACK) continue;
      if (difference >= (best?.difference ?? MOST_DIFFERENCE)) continue;
      const match = { feature, point, look, difference };
      if (misfit.measure(match) <= GATE) best = match;
    }
    if (best && best.difference < (byFeature.get(best.feature)?.difference ?? Infinity))
      byFeature.set(best.feature, best);
  }
  return [...byFeature.values()].sort((a, b) => a.difference - b.difference);
}

/** Looks for an area's points in a view. The matches come with the likest first, and no feature is in two. */
export function check(view: View, area: Area, placement: Placement): Check {
  const grid = new LookGrid(view);
  const projected = project(view, area, placement);
  const matches = matchInPlace(projected, view, grid, area, placement);
  const matched = new Set(matches.map(({ feature }) => feature));
  return {
    view,
    matches,
    expected: projected
      .filter((each) => isExpected(each, view))
      .map((each) => expectationOf(each, view, grid, matched)),
    unique: new Set(matches.filter((match) => isUnique(match, match.look, view, area))),
  };
}
