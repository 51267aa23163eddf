import { IDENTITY } from '../../space/pose.ts';
import type { View } from '../features/features.ts';
import type { Kernels } from '../kernels.ts';
import type { SurveyedPoint } from '../learning/survey.ts';
import { unpackView, writeMemory, type PackedView } from '../memory/format.ts';
import { thinned, thinnedTo } from '../memory/thinning.ts';
import { addedViews } from './additions.ts';
import { Candidate, type RootedView } from './candidate.ts';
import type { Lesson, RoomPlan } from './protocol.ts';
import { keptViews, review } from './upkeep.ts';

// What was learned for notes that have gone must not crowd out what is learned for those that are there.
const MOST_IDLE_POINTS = 8000;

/** What was known of a room when the session began. That never changes, so what is stored can always be worked out anew. */
export class KnownRoom {
  readonly candidates: readonly Candidate[];
  /** Of frames whose notes are all in the bin, from where they may come back. */
  readonly #idle: readonly PackedView[];

  constructor(kernels: Kernels, { id, links, spots }: RoomPlan, views: readonly PackedView[]) {
    const byRoot = new Map<string, RootedView[]>();
    const idle: PackedView[] = [];
    for (const packed of views) {
      const { root, rootFromFrame } = links.get(packed.frame) ?? { root: packed.frame, rootFromFrame: IDENTITY };
      if (spots.has(root)) byRoot.set(root, [...(byRoot.get(root) ?? []), { packed, rootFromFrame }]);
      else idle.push(packed);
    }
    this.candidates = Array.from(byRoot, ([root, own]) => new Candidate(kernels, id, root, spots.get(root)!, own));
    this.#idle = idle;
  }

  get hasRefusals(): boolean {
    return this.candidates.some(({ refused }) => refused.length > 0);
  }

  /** The bytes to store, with all that this visit has to add and to take away. */
  taught(
    lesson: Lesson | undefined,
    surveyed: readonly (readonly SurveyedPoint[])[],
    views: readonly View[],
  ): Uint8Array<ArrayBuffer> {
    const { ties = [], spots = [] } = lesson ?? {};
    const reviews = this.candidates.map((candidate) => {
      const tie = ties.find(({ root }) => root === candidate.root);
      return { candidate, ...review(candidate, tie, views) };
    });
    const idle = thinnedTo(MOST_IDLE_POINTS, this.#idle.map(unpackView));
    const kept = [...reviews.flatMap((each) => keptViews(each.candidate, each)), ...idle];
    const [first] = ties;
    const joined = reviews.find(({ candidate }) => candidate.root === first?.root);
    // New points must agree with the old ones, which the camera places better than taps do.
    const tie = first && joined?.wasMissed && joined.lock ? { ...first, warp: joined.lock.warp } : first;
    const known = joined?.candidate.area.points ?? [];
    const added = tie ? addedViews(surveyed, { tie, lock: joined?.lock, known, spots }) : [];
    return writeMemory(thinned([...kept, ...added]));
  }
}
