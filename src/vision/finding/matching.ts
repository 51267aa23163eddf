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

/** The difference of the likest point that is somewhere else in the room. */
function runnerUp(area: Area, best: AreaPoint, candidates: Int32Array): number {
  const sameMeters = SAME_CORNER_SHARE * metersTo(best);
  const elsewhere = candidates.find(
    (entry) =>
      differenceIn(entry) >= UNRELATED || distance(area.points[indexIn(entry)]!.position, best.position) > sameMeters,
  );
  return differenceIn(elsewhere ?? candidates.at(-1)!);
}

/** Matches by looks alone, the clearest first. Most are wrong when the picture shows little of the area. */
export function matchByLooks(view: View, area: Area): Match[] {
  const nearest = area.likestTo(view);
  const matches: (Match & { readonly doubt: number })[] = [];
  for (const [index, feature] of view.features.entries()) {
    const candidates = nearest.subarray(CANDIDATES * index, CANDIDATES * (index + 1));
    const difference = differenceIn(candidates[0]!);
    if (difference >= UNRELATED) continue;
    const point = area.points[indexIn(candidates[0]!)]!;
    const doubt = difference / runnerUp(area, point, candidates);
    if (doubt < CLEAR_LEAD) matches.push({ feature, point, doubt });
  }
  return matches.sort((a, b) => a.doubt - b.doubt).slice(0, MOST_MATCHES);
}
