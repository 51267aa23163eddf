import { computed, type ReadonlySignal } from '@preact/signals';
import type { Link, Links } from '../notes/frames.ts';
import type { FrameId } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { compose, invert, transform } from '../space/pose.ts';
import type { Vec3 } from '../space/vector.ts';
import { gapBetween, poseAt, unwarpPoint, type Warp } from '../space/warp.ts';

// The camera refines its answer many times, and each change of a link is a write.
const UNSEEN_METERS = 0.002;

/** A frame whose place in the visit is known. */
export interface KnownFrame {
  readonly frame: FrameId;
  readonly warp: Warp;
  /** In that frame: where its link should be most exact. */
  readonly spot: Vec3;
}

/** The links that one visit makes between a room's frames. Only `VisitFrames` uses it. */
export class VisitLinks {
  /** The room's links without this visit's. It goes on seeing those frames apart, so that it can refine their links. */
  readonly earlier: ReadonlySignal<Links>;
  readonly #room: Room;
  readonly #linked = new Set<FrameId>();
  /** The frames whose links this visit has set or cut. Undo leaves all others, which an import or another tab made. */
  readonly #touched = new Set<FrameId>();

  constructor(room: Room) {
    this.#room = room;
    this.earlier = computed(() => new Map([...room.links.value].filter(([frame]) => !this.#linked.has(frame))));
  }

  /** Joins the others to `base`, and parts any frame that this visit joined before and no longer knows. */
  join(base: Omit<KnownFrame, 'spot'>, others: readonly KnownFrame[]): void {
    this.cut(base.frame);
    for (const frame of this.#linked) {
      if (!others.some((other) => other.frame === frame)) this.cut(frame);
    }
    for (const { frame, warp, spot } of others) {
      const visitFromFrame = poseAt(warp, spot);
      const visitFromBase = poseAt(base.warp, unwarpPoint(base.warp, transform(visitFromFrame, spot)));
      const link = { parent: base.frame, parentFromFrame: compose(invert(visitFromBase), visitFromFrame) };
      this.#linked.add(frame);
      if (!base.warp.bend || this.#isNews(frame, link, spot)) this.#set(frame, link);
    }
  }

  cut(frame: FrameId): void {
    this.#set(frame, undefined);
  }

  /** Returns a function that puts the links back as they are now. */
  checkpoint(): () => void {
    const linked = [...this.#linked];
    const links = this.#room.links.value;
    return () => {
      this.#linked.clear();
      for (const frame of linked) this.#linked.add(frame);
      for (const frame of this.#touched) this.#room.setLink(frame, links.get(frame));
    };
  }

  #isNews(frame: FrameId, link: Link, [x, y, z]: Vec3): boolean {
    const old = this.#room.links.peek().get(frame);
    if (old?.parent !== link.parent) return true;
    const ends: Vec3[] = [
      [x - 1, y, z],
      [x + 1, y, z],
    ];
    return (
      gapBetween({ visitFromRoot: old.parentFromFrame }, { visitFromRoot: link.parentFromFrame }, ends) > UNSEEN_METERS
    );
  }

  #set(frame: FrameId, link: Link | undefined): void {
    this.#touched.add(frame);
    this.#room.setLink(frame, link);
  }
}
