import { sampleOf } from '../features/descriptor-index.ts';
import { CANDIDATES, DESCRIPTOR_BYTES, UNRELATED, differenceIn } from '../features/descriptors.ts';
import type { View } from '../features/features.ts';
import type { Candidate } from './candidate.ts';

// Two are searched, so that a room is always compared with the one that is most like it.
const LENGTH = 2;
const VOTERS = 200;
const BINS = 2;
const CLEAR_LEAD = 0.8;
// What is left of a picture's votes after the next one.
const FADE = 0.8;
// The open room is the likeliest beforehand, and a search that is under way is costly to begin again.
const FAVOUR = 1.5;

/** Picks the few candidates that are worth a full search, so that many rooms cost little more than one. */
export class Shortlist {
  readonly #votes = new Map<Candidate, number>();

  /** The likeliest first. */
  pick(candidates: readonly Candidate[], view: View, openRoom: string): Candidate[] {
    if (candidates.length <= LENGTH) return [...candidates];
    this.#count(candidates, sampleOf(view.descriptors, VOTERS));
    const meritOf = (candidate: Candidate): number =>
      (1 + this.#votes.get(candidate)!) * (candidate.room === openRoom ? FAVOUR : 1) * (candidate.search ? FAVOUR : 1);
    return candidates.toSorted((a, b) => meritOf(b) - meritOf(a)).slice(0, LENGTH);
  }

  /** A corner votes for each candidate that has one much more like it than most candidates have. */
  #count(candidates: readonly Candidate[], voters: Uint8Array): void {
    const nearest = candidates.map(({ index }) => index.search(voters, BINS));
    const votes = candidates.map((candidate) => FADE * (this.#votes.get(candidate) ?? 0));
    for (let voter = 0; voter < voters.length / DESCRIPTOR_BYTES; voter++) {
      const differences = nearest.map((entries) => differenceIn(entries[CANDIDATES * voter]!));
      const bestOfRest = differences.toSorted((a, b) => a - b)[LENGTH] ?? UNRELATED;
      for (const [index, difference] of differences.entries()) {
        if (difference < CLEAR_LEAD * bestOfRest) votes[index]!++;
      }
    }
    for (const [index, candidate] of candidates.entries()) this.#votes.set(candidate, votes[index]!);
  }
}
