import type { View } from '../features/features.ts';
import type { Lock } from '../finding/lock.ts';
import type { Candidate } from './candidate.ts';
import { Shortlist } from './shortlist.ts';

// A room with less of a lead than this over another may be its twin.
const CLEAR_LEAD = 1.5;
// After this many pictures of each, two rooms that both still fit are one place with two sets of notes.
const PATIENCE_VIEWS = 10;
const COVERAGE_SLACK = 0.08;
// A few more than the shortlist, so that a room that drops off it for a moment need not begin again.
const MOST_SEARCHES = 4;

/** Whether what is in view could as well be of another room. */
function isContested(candidate: Candidate, lock: Lock, other: Candidate, isOtherInView: boolean): boolean {
  if (other.room === candidate.room) return false;
  const rival = other.found ?? other.search?.lock;
  const isNearlyAsGood = other.found
    ? isOtherInView
    : CLEAR_LEAD * (other.search?.support ?? 0) > candidate.search!.support;
  if (!rival || !isNearlyAsGood) return false;
  return lock.sightings.length < PATIENCE_VIEWS || lock.tally.coverage() < rival.tally.coverage() - COVERAGE_SLACK;
}

/** Searches the likeliest of the candidates that are not found yet, and decides between rooms that look alike. */
export class RoomChooser {
  readonly #shortlist = new Shortlist();
  /** Whether the latest view has left a candidate all but found. */
  hasLead = false;
  /** The latest first. */
  #searched: Candidate[] = [];

  /** Returns those that this view has found. `inView` are the ones found earlier that it shows. */
  seek(candidates: readonly Candidate[], view: View, openRoom: string, inView: ReadonlySet<Candidate>): Candidate[] {
    const sought = candidates.filter(({ found }) => !found);
    const picked = this.#shortlist.pick(sought, view, openRoom);
    this.#searched = [...new Set([...picked, ...this.#searched])];
    for (const dropped of this.#searched.splice(MOST_SEARCHES)) dropped.rest();

    const answers = picked.map((candidate) => ({ candidate, lock: candidate.seek(view) }));
    const others = [...picked, ...inView];
    const clear = answers.filter(
      ({ candidate, lock }) => lock && !others.some((other) => isContested(candidate, lock, other, inView.has(other))),
    );
    for (const { candidate, lock } of clear) candidate.trust(lock!);
    this.hasLead = picked.some((candidate) => candidate.isNearlyFound);
    return clear.map(({ candidate }) => candidate);
  }

  /** For when the poses of earlier pictures can no longer be set beside those of later ones. */
  startAfresh(): void {
    for (const candidate of this.#searched.splice(0)) candidate.rest();
  }
}
