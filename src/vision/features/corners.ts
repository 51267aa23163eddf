import type { Kernels } from '../kernels.ts';
import type { Level, Pyramid } from './pyramid.ts';

// Nearer to the edge, too much of a corner's patch would be missing.
const MARGIN_PX = 7;
// Squared slopes. Fainter corners than this are the steps of an 8-bit picture, or of its compression.
const LEAST_SCORE = 0.35;
// What noise alone scores at its worst on the largest level, for each unit of its variance.
const NOISE_SCORE = 0.15;
const CELL_PX = 32;
// Each corner that a cell has already makes its next one worth this much less, so that a pot plant cannot take them all.
const CROWDING = 0.5;
// Smaller levels have half the pixels each, but their corners outlast blur and distance, so they get more than their share.
const QUOTA_STEP = 0.72;
const RING_ROWS = 27;
const INDEX_RANGE = 2 ** 20;

/** In its level's pixels. */
export interface Corner {
  readonly level: Level;
  readonly x: number;
  readonly y: number;
  /** The weaker of its two slopes, squared and summed over its window. */
  readonly score: number;
}

/** The indices of the values, from the greatest to the least. A typed array sorts far faster than a comparator does. */
function orderOf(values: Float32Array): Uint32Array {
  // Positive floats are in the same order as their bits.
  const bits = new Uint32Array(values.buffer);
  const keys = new Float64Array(values.length);
  for (let index = 0; index < keys.length; index++) keys[index] = bits[index]! * INDEX_RANGE + index;
  keys.sort();
  const order = new Uint32Array(keys.length);
  for (let rank = 0; rank < keys.length; rank++) order[rank] = keys[keys.length - 1 - rank]! % INDEX_RANGE;
  return order;
}

/** `peaks` has x, y and score for each. */
function spreadOut(peaks: Float32Array, level: Level, quota: number): Corner[] {
  const merits = new Float32Array(peaks.length / 3);
  for (let peak = 0; peak < merits.length; peak++) merits[peak] = peaks[3 * peak + 2]!;
  const columns = Math.ceil(level.width / CELL_PX);
  const worthInCell = new Float32Array(columns * Math.ceil(level.height / CELL_PX)).fill(1);
  for (const peak of orderOf(merits)) {
    const cell = Math.floor(peaks[3 * peak + 1]! / CELL_PX) * columns + Math.floor(peaks[3 * peak]! / CELL_PX);
    merits[peak]! *= worthInCell[cell]!;
    worthInCell[cell]! *= CROWDING;
  }
  const best = orderOf(merits).subarray(0, quota);
  return Array.from(best, (peak) => ({
    level,
    x: peaks[3 * peak]!,
    y: peaks[3 * peak + 1]!,
    score: peaks[3 * peak + 2]!,
  }));
}

/** Finds up to `most` corners, spread over the picture and its levels. A plain or black picture has few or none. */
export function findCorners(kernels: Kernels, { levels, scratch, noise }: Pyramid, most: number): Corner[] {
  const largest = levels[0];
  if (!largest) return [];
  const ring = kernels.reserve(RING_ROWS * 4 * (largest.width + 4) + 16);
  const peaks = kernels.reserve(3 * (largest.width + 1) * (largest.height + 1));
  const corners: Corner[] = [];
  // Smallest first, so that what a level cannot use goes to those with more corners.
  for (let index = levels.length - 1; index >= 0; index--) {
    const level = levels[index]!;
    const share = (QUOTA_STEP ** index * (1 - QUOTA_STEP)) / (1 - QUOTA_STEP ** (index + 1));
    const least = LEAST_SCORE + NOISE_SCORE * (noise / level.scale) ** 2;
    kernels.run.scoreCorners(level.plane, level.width, level.height, scratch, ring);
    const count = kernels.run.findPeaks(scratch, level.width, level.height, MARGIN_PX, least, peaks);
    const quota = Math.round(share * (most - corners.length));
    corners.push(...spreadOut(new Float32Array(kernels.buffer, peaks, 3 * count), level, quota));
  }
  return corners;
}
