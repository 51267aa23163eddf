import type { Kernels } from '../kernels.ts';
import {
  CANDIDATES,
  DESCRIPTOR_BYTES,
  UNRELATED,
  descriptorAt,
  differenceIn,
  entryOf,
  findNearest,
  indexIn,
} from './descriptors.ts';

const MOST_BINS = 192;
const BITS = 8 * DESCRIPTOR_BYTES;
// The bins' middles are settled on a sample of this many for each.
const SAMPLE_A_BIN = 16;
const ROUNDS = 2;

/** `count` of the descriptors, evenly spaced through the list. */
export function sampleOf(descriptors: Uint8Array, count: number): Uint8Array {
  const total = descriptors.length / DESCRIPTOR_BYTES;
  if (total <= count) return descriptors;
  const sample = new Uint8Array(DESCRIPTOR_BYTES * count);
  for (let index = 0; index < count; index++) {
    sample.set(descriptorAt(descriptors, Math.floor((index * total) / count)), DESCRIPTOR_BYTES * index);
  }
  return sample;
}

const binsOf = (kernels: Kernels, descriptors: Uint8Array, middles: Uint8Array): Int32Array =>
  findNearest(kernels, descriptors, middles, 1, BITS + 1).map(indexIn);

/** Gives each middle the bits that most of its bin has. */
function settled(kernels: Kernels, sample: Uint8Array, middles: Uint8Array): Uint8Array {
  const leads = new Int16Array(8 * middles.length);
  for (const [index, bin] of binsOf(kernels, sample, middles).entries()) {
    for (let bit = 0; bit < BITS; bit++) {
      const isSet = (sample[DESCRIPTOR_BYTES * index + (bit >> 3)]! >> (bit & 7)) & 1;
      leads[BITS * bin + bit]! += 2 * isSet - 1;
    }
  }
  const next = middles.slice();
  for (let bit = 0; bit < leads.length; bit++) {
    if (leads[bit]! > 0) next[bit >> 3]! |= 1 << (bit & 7);
    else if (leads[bit]! < 0) next[bit >> 3]! &= ~(1 << (bit & 7));
  }
  return next;
}

/** Descriptors sorted into bins of like ones, so that a search need look in only a few. It misses a match now and then. */
export class DescriptorIndex {
  readonly #kernels: Kernels;
  readonly #middles: Uint8Array;
  readonly #sorted: Uint8Array;
  readonly #binStarts: Int32Array;
  /** Where each sorted descriptor was in the list that was given. */
  readonly #origins: Int32Array;

  constructor(kernels: Kernels, descriptors: Uint8Array) {
    const sample = sampleOf(descriptors, MOST_BINS * SAMPLE_A_BIN);
    let middles = sampleOf(descriptors, MOST_BINS);
    for (let round = 0; round < ROUNDS; round++) middles = settled(kernels, sample, middles);
    const bins = binsOf(kernels, descriptors, middles);
    const starts = new Int32Array(middles.length / DESCRIPTOR_BYTES + 1);
    for (const bin of bins) starts[bin + 1]!++;
    for (let bin = 1; bin < starts.length; bin++) starts[bin]! += starts[bin - 1]!;

    this.#kernels = kernels;
    this.#middles = middles;
    this.#binStarts = starts;
    this.#sorted = new Uint8Array(descriptors.length);
    this.#origins = new Int32Array(bins.length);
    const next = starts.slice();
    for (const [index, bin] of bins.entries()) {
      const place = next[bin]!++;
      this.#origins[place] = index;
      this.#sorted.set(descriptorAt(descriptors, index), DESCRIPTOR_BYTES * place);
    }
  }

  /** As `findNearest`, looking in the `mostBins` bins that are likest to each query. */
  search(queries: Uint8Array, mostBins: number): Int32Array {
    const kernels = this.#kernels;
    const queryCount = queries.length / DESCRIPTOR_BYTES;
    if (this.#origins.length === 0) return new Int32Array(CANDIDATES * queryCount).fill(entryOf(UNRELATED, 0));
    const binCount = Math.min(mostBins, this.#binStarts.length - 1);
    const binLists = findNearest(kernels, queries, this.#middles, binCount, BITS + 1);
    kernels.beginJob();
    const queriesAt = kernels.copyIn(queries);
    const sortedAt = kernels.copyIn(this.#sorted);
    const startsAt = kernels.copyIn(this.#binStarts);
    const binListsAt = kernels.copyIn(binLists);
    const lists = kernels.reserve(4 * CANDIDATES * queryCount);
    kernels.run.findNearestInBins(
      queriesAt,
      queryCount,
      sortedAt,
      startsAt,
      binListsAt,
      binCount,
      UNRELATED,
      lists,
      CANDIDATES,
    );
    const entries = new Int32Array(kernels.buffer, lists, CANDIDATES * queryCount);
    return entries.map((entry) => entryOf(differenceIn(entry), this.#origins[indexIn(entry)]!));
  }
}
