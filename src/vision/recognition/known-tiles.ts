import type { Feature, View } from '../features/features.ts';
import type { Match } from '../finding/matching.ts';

const TILE_PX = 80;
const LEAST_MATCHES = 3;
const LEAST_SHARE = 0.15;

const tileOf = ({ x, y }: Feature): number => 64 * Math.floor(y / TILE_PX) + Math.floor(x / TILE_PX);

function countByTile(features: readonly Feature[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const feature of features) counts.set(tileOf(feature), (counts.get(tileOf(feature)) ?? 0) + 1);
  return counts;
}

/** The features in those parts of a picture that matched well. There, more points would only crowd out the proven ones. */
export function knownFeatures(view: View, matches: readonly Match[]): Set<Feature> {
  const seen = countByTile(view.features);
  const matched = countByTile(matches.map(({ feature }) => feature));
  const isKnown = (tile: number): boolean =>
    (matched.get(tile) ?? 0) >= Math.max(LEAST_MATCHES, LEAST_SHARE * seen.get(tile)!);
  return new Set(view.features.filter((feature) => isKnown(tileOf(feature))));
}
