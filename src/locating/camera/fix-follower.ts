import type { FrameId } from '../../notes/note.ts';
import { gapBetween, type Warp } from '../../space/warp.ts';
import { SAME_ROOM_METERS, type Fix } from '../../vision/recognition/protocol.ts';
import { isRefining, type Alignment } from '../alignment.ts';
import type { Visit } from '../visit.ts';

// A smaller change cannot be seen, and would have every note placed again.
const UNSEEN_METERS = 0.003;

/** `found` is for notes that were not on show, and `disputed` for a fix that is far from where the person put them. */
export type Followed = 'found' | 'disputed' | 'nothing-to-say';

/** Lines visits up by the camera's fixes, as far as the person has not decided otherwise. */
export class FixFollower {
  /** The roots that have a fix. A line-up that the person makes while there is one is a correction, and stands. */
  readonly #fixed = new Set<FrameId>();
  /** The person's line-up that a fix took the place of. It comes back if the fix is dropped. */
  readonly #replaced = new Map<FrameId, Alignment>();
  readonly #dropped = new Set<FrameId>();
  readonly #disputed = new Set<FrameId>();

  /** The roots about which the person has been asked, and has not answered. */
  get disputed(): ReadonlySet<FrameId> {
    return this.#disputed;
  }

  follow(visit: Visit, { root, warp }: Fix): Followed {
    const spots = visit.frames.spotsOf(root);
    if (spots.length === 0) return 'nothing-to-say';
    const current = visit.frames.alignments.value.get(root);
    const isNewFix = !this.#fixed.has(root);
    this.#fixed.add(root);
    this.#dropped.delete(root);
    if (!current) {
      this.accept(visit, root, warp);
      return 'found';
    }
    const gapMeters = gapBetween(current, warp, spots);
    if (isRefining(current)) {
      if (gapMeters > UNSEEN_METERS) visit.recognise(root, warp);
    } else if (isNewFix && gapMeters > SAME_ROOM_METERS) {
      this.#disputed.add(root);
      return 'disputed';
    } else if ((isNewFix && !current.isNudged) || current === this.#replaced.get(root)) {
      // The second case is Redo bringing back taps that the camera had already improved on.
      this.accept(visit, root, warp);
    }
    return 'nothing-to-say';
  }

  accept(visit: Visit, root: FrameId, warp: Warp): void {
    const current = visit.frames.alignments.value.get(root);
    if (current?.by === 'person') this.#replaced.set(root, current);
    this.#disputed.delete(root);
    visit.recognise(root, warp);
  }

  /** For a fix that no longer holds. Returns whether its notes have been taken off show. */
  drop(visit: Visit, root: FrameId): boolean {
    this.#fixed.delete(root);
    this.#disputed.delete(root);
    this.#dropped.add(root);
    if (visit.frames.alignments.value.get(root)?.by !== 'camera') return false;
    const earlier = this.#replaced.get(root);
    visit.unsettle(root, earlier);
    return earlier === undefined;
  }

  /** Undo can bring back a line-up whose fix has since been dropped. */
  dropAgain(visit: Visit): void {
    for (const root of this.#dropped) this.drop(visit, root);
  }
}
