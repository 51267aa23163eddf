import type { Kernels } from '../kernels.ts';

export const DESCRIPTOR_BYTES = 32;
const DESCRIPTOR_WORDS = DESCRIPTOR_BYTES / 4;
/** How many candidates `findNearest` gives for each descriptor. */
export const CANDIDATES = 6;
/** Descriptors that differ in this many of their 256 bits have nothing to do with each other. */
export const UNRELATED = 64;
const INDEX_BITS = 20;

export const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): Uint32Array =>
  new Uint32Array(buffer, byteOffset, length / 4);

export const descriptorAt = (descriptors: Uint8Array, index: number): Uint8Array =>
  descriptors.subarray(DESCRIPTOR_BYTES * index, DESCRIPTOR_BYTES * (index + 1));

/** In how many bits a descriptor of one list differs from one of another. */
export function differenceOf(these: Uint32Array, thisIndex: number, those: Uint32Array, thatIndex: number): number {
  let total = 0;
  for (let word = 0; word < DESCRIPTOR_WORDS; word++) {
    // Counts the bits in pairs, then in fours, then in bytes.
    let bits = these[DESCRIPTOR_WORDS * thisIndex + word]! ^ those[DESCRIPTOR_WORDS * thatIndex + word]!;
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    total += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return total;
}

/** From 0 to 1: in how many of its directions and cells a patch has some slope. Two edges that meet have it in few. */
export function richnessOf(descriptor: Uint8Array): number {
  let count = 0;
  // The even bytes have the bits for "not weak".
  for (let at = 0; at < DESCRIPTOR_BYTES; at += 2) {
    for (let bits = descriptor[at]!; bits !== 0; bits &= bits - 1) count++;
  }
  return count / (4 * DESCRIPTOR_BYTES);
}

/** An entry of `findNearest`, and its parts. One whose difference is `UNRELATED` names no descriptor. */
export const entryOf = (difference: number, index: number): number => (difference << INDEX_BITS) | index;
export const differenceIn = (entry: number): number => entry >> INDEX_BITS;
export const indexIn = (entry: number): number => entry & ((1 << INDEX_BITS) - 1);

/** Gives `length` entries for each query: the known descriptors most like it, best first. */
export function findNearest(
  kernels: Kernels,
  queries: Uint8Array,
  known: Uint8Array,
  length = CANDIDATES,
  farthest = UNRELATED,
): Int32Array {
  const queryCount = queries.length / DESCRIPTOR_BYTES;
  kernels.beginJob();
  const queriesAt = kernels.copyIn(queries);
  const knownAt = kernels.copyIn(known);
  const lists = kernels.reserve(4 * length * queryCount);
  kernels.run.findNearest(queriesAt, queryCount, knownAt, known.length / DESCRIPTOR_BYTES, farthest, lists, length);
  return new Int32Array(kernels.buffer, lists, length * queryCount).slice();
}
