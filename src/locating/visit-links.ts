import { computed, type ReadonlySignal } from '@preact/signals';
import { forestOf, frameToCut, type Edge, type Links } from '../notes/frames.ts';
import type { FrameId } from '../notes/note.ts';
import type { RoomLinks } from '../notes/room-links.ts';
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
  readonly #stored: RoomLinks;
  /** The frames that this visit knows by themselves. They stay roots for it, even if another device links them. */
  readonly #known = new Set<FrameId>();
  /** The key of each link that this visit has made, by its frame. */
  readonly #ownKeys = new Map<FrameId, string>();
  /** What was under each key before this visit first set or cut it. Undo leaves all other keys alone. */
  readonly #found = new Map<string, Edge | undefined>();

  constructor(room: Room) {
    this.#stored = room.storedLinks;
    this.earlier = computed(() => forestOf(this.#stored.edges.value.values(), this.#known));
  }

  /** Joins the others to `base`, and parts any frame that this visit joined before and no longer knows. */
  join(base: Omit<KnownFrame, 'spot'>, others: readonly KnownFrame[]): void {
    this.#known.add(base.frame);
    for (const [frame, key] of this.#ownKeys) {
      if (!others.some((other) => other.frame === frame)) this.#set(key, undefined);
    }
    for (const { frame, warp, spot } of others) {
      const visitFromFrame = poseAt(warp, spot);
      const visitFromBase = poseAt(base.warp, unwarpPoint(base.warp, transform(visitFromFrame, spot)));
      const edge = { frame, parent: base.frame, parentFromFrame: compose(invert(visitFromBase), visitFromFrame) };
      const key = this.#ownKeys.get(frame) ?? this.#stored.freeKey(frame);
      this.#known.add(frame);
      this.#ownKeys.set(frame, key);
      if (!base.warp.bend || this.#isNews(key, edge, spot)) this.#set(key, edge);
    }
  }

  /** Cuts the earlier links between two frames, if they are those of one of the two. */
  part(frame: FrameId, other: FrameId): void {
    const earlier = [...this.#stored.edges.value].filter(([, edge]) => !this.#known.has(edge.frame));
    const cut = frameToCut(frame, other, [...new Map(earlier).values()]);
    for (const [key, edge] of earlier) if (edge.frame === cut) this.#set(key, undefined);
  }

  /** Returns a function that puts this visit's links back as they are now. */
  checkpoint(): () => void {
    const known = [...this.#known];
    const edges = this.#stored.edges.value;
    const touched = new Set(this.#found.keys());
    return () => {
      this.#known.clear();
      for (const frame of known) this.#known.add(frame);
      for (const [key, found] of this.#found) this.#stored.set(key, touched.has(key) ? edges.get(key) : found);
    };
  }

  #isNews(key: string, edge: Edge, [x, y, z]: Vec3): boolean {
    const old = this.#stored.edges.peek().get(key);
    if (old?.parent !== edge.parent) return true;
    const ends: Vec3[] = [
      [x - 1, y, z],
      [x + 1, y, z],
    ];
    return (
      gapBetween({ visitFromRoot: old.parentFromFrame }, { visitFromRoot: edge.parentFromFrame }, ends) > UNSEEN_METERS
    );
  }

  #set(key: string, edge: Edge | undefined): void {
    if (!this.#found.has(key)) this.#found.set(key, this.#stored.edges.peek().get(key));
    this.#stored.set(key, edge);
  }
}
