import { dot } from '../../space/vector.ts';
import { CANDIDATES, UNRELATED, differenceIn, findNearest, indexIn } from '../features/descriptors.ts';
import type { View } from '../features/features.ts';
import type { Kernels } from '../kernels.ts';
import { triangulate } from './ranging.ts';

const MOST_DIFFERENCE = 48;
const CLEAR_LEAD = 0.8;
// Two corners this near are one, found on two levels.
const SAME_CORNER_COSINE = Math.cos(0.012);

/** One corner in two views, by its index in each. */
export interface Pairing {
  readonly newer: number;
  readonly older: number;
  readonly difference: number;
}

/** The likest corner whose ray meets this one's, unless another that does is nearly as like. Tiles have many such. */
function partnerOf(newer: View, index: number, older: View, candidates: Int32Array): Pairing | undefined {
  const feature = newer.features[index]!;
  let best: Pairing | undefined;
  for (const entry of candidates) {
    const difference = differenceIn(entry);
    if (best ? best.difference < CLEAR_LEAD * difference : difference > MOST_DIFFERENCE) break;
    if (difference >= UNRELATED) break;
    const other = older.features[indexIn(entry)]!;
    if (!triangulate(feature, newer.camera.eye, other, older.camera.eye)) continue;
    if (!best) best = { newer: index, older: indexIn(entry), difference };
    else if (dot(other.ray, older.features[best.older]!.ray) < SAME_CORNER_COSINE) return undefined;
  }
  return best;
}

/** Finds the corners that two views of one visit share. Each is in one pairing at most. */
export function pairViews(kernels: Kernels, newer: View, older: View): Pairing[] {
  const nearest = findNearest(kernels, newer.descriptors, older.descriptors);
  const byOlder = new Map<number, Pairing>();
  for (let index = 0; index < newer.features.length; index++) {
    const pairing = partnerOf(newer, index, older, nearest.subarray(CANDIDATES * index, CANDIDATES * (index + 1)));
    if (!pairing) continue;
    const rival = byOlder.get(pairing.older);
    if (!rival || pairing.difference < rival.difference) byOlder.set(pairing.older, pairing);
  }
  return [...byOlder.values()];
}
