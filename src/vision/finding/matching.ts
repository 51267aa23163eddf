import { distance } from '../../space/vector.ts';
import { CANDIDATES, UNRELATED, differenceIn, indexIn } from '../features/descriptors.ts';
import type { Feature, View } from '../features/features.ts';
import { metersTo } from '../memory/point.ts';
import type { Area, AreaPoint } from './area.ts';

const CLEAR_LEAD = 0.85;
// Points this near, as a share of their distance from the eye, are the same corner learned twice.
const SAME_CORNER_SHARE = 0.06;
const MOST_MATCHES = 150;

/** A corner in a picture, and the learned point that it may be. */
export interface Match {
  readonly feature: Feature;
  readonly point: AreaPoint;
}

/** The matches of one picture. */
export interface Sighting {
  readonly view: View;
  readonly matches: readonly Match[];
}

/** The difference of the likest candidate that is farther from a point than a share of its distance from the eye. */
export function runnerUp(area: Area, point: AreaPoint, candidates: Int32Array, sameShare: number): number {
  const sameMeters = sameShare * metersTo(point);
  const elsewhere = candidates.find(
    (entry) =>
      differenceIn(entry) >= UNRELATED || distance(area.points[indexIn(entry)]!.position, point.position) > sameMeters,
  );
  return differenceIn(elsewhere ?? candidates.at(-1)!);
}

/** Matches by looks alone, the clearest first. Most are wrong when the picture shows little of the area. */
export function matchByLooks(view: View, area: Area): Match[] {
  const nearest = area.likestTo(view);
  const byFeature = new Map<Feature, Match & { readonly doubt: number }>();
  for (const [look, feature] of view.featureOfLook.entries()) {
    const candidates = nearest.subarray(CANDIDATES * look, CANDIDATES * (look + 1));
    const difference = differenceIn(candidates[0]!);
    if (difference >= UNRELATED) continue;
    const point = area.points[indexIn(candidates[0]!)]!;
    const doubt = difference / runnerUp(area, point, candidates, SAME_CORNER_SHARE);
    if (doubt < (byFeature.get(feature)?.doubt ?? CLEAR_LEAD)) byFeature.set(feature, { feature, point, doubt });
  }
  return [...byFeature.values()].sort((a, b) => a.doubt - b.doubt).slice(0, MOST_MATCHES);
}
