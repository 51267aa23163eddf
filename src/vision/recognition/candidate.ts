import type { Pose } from '../../space/pose.ts';
import type { Vec3 } from '../../space/vector.ts';
import { DescriptorIndex } from '../features/descriptor-index.ts';
import type { View } from '../features/features.ts';
import { Area } from '../finding/area.ts';
import type { Lock } from '../finding/lock.ts';
import { Search, isSameAnswer } from '../finding/search.ts';
import { isContradicted } from '../finding/verdict.ts';
import type { Kernels } from '../kernels.ts';
import { unpackView, type PackedView } from '../memory/format.ts';
import { movePoints } from '../memory/point.ts';

/** A stored view, and where its frame is. */
export interface RootedView {
  readonly packed: PackedView;
  readonly rootFromFrame: Pose;
}

function descriptorsOf(views: readonly RootedView[]): Uint8Array {
  const all = new Uint8Array(views.reduce((sum, { packed }) => sum + packed.descriptors.length, 0));
  let at = 0;
  for (const { packed } of views) {
    all.set(packed.descriptors, at);
    at += packed.descriptors.length;
  }
  return all;
}

/** One group of a room's notes, which the camera may be looking at. */
export class Candidate {
  readonly room: string;
  readonly root: string;
  /** Where its notes are, in the root frame. */
  readonly spots: readonly Vec3[];
  readonly views: readonly RootedView[];
  readonly index: DescriptorIndex;
  /** The answer that is trusted. */
  found: Lock | undefined;
  /** The answers that the person has said are wrong. */
  readonly refused: Lock[] = [];
  readonly #withdrawn: Lock[] = [];
  #area: Area | undefined;
  #search: Search | undefined;

  constructor(kernels: Kernels, room: string, root: string, spots: readonly Vec3[], views: readonly RootedView[]) {
    this.room = room;
    this.root = root;
    this.spots = spots;
    this.views = views;
    this.index = new DescriptorIndex(kernels, descriptorsOf(views));
  }

  /** Unpacked only when needed, since most rooms are ruled out by their index alone. */
  get area(): Area {
    this.#area ??= new Area(
      this.views.map(({ packed, rootFromFrame }) => {
        const view = unpackView(packed);
        return { ...view, points: movePoints(view.points, rootFromFrame) };
      }),
      () => this.index,
    );
    return this.#area;
  }

  /** Missing unless it is being looked for. */
  get search(): Search | undefined {
    return this.#search;
  }

  get isNearlyFound(): boolean {
    const isUnbarred = this.refused.length + this.#withdrawn.length === 0;
    const lock = this.#search?.isPromising ? this.#search.lock : undefined;
    return isUnbarred && lock !== undefined && !isContradicted(lock);
  }

  /** Returns an answer that nothing is known against, if there is one yet. */
  seek(view: View): Lock | undefined {
    this.#search ??= new Search(this.area);
    this.#search.add(view);
    const { lock } = this.#search;
    if (!lock || this.#search.doubt(this.spots)) return undefined;
    const isBarred = [...this.refused, ...this.#withdrawn].some((other) =>
      isSameAnswer(other.placement, lock.placement, view),
    );
    return isBarred ? undefined : lock;
  }

  trust(lock: Lock): void {
    this.found = lock;
    this.#search = undefined;
  }

  refuse(): void {
    if (this.found) this.refused.push(this.found);
    this.found = undefined;
  }

  reinstate(): void {
    const lock = this.refused.pop();
    if (lock) this.trust(lock);
  }

  /** As `refuse`, but nothing is held against its points, since the room may only have changed. */
  withdraw(): void {
    if (this.found) this.#withdrawn.push(this.found);
    this.found = undefined;
  }

  /** Gives up the search, and the memory that it takes. */
  rest(): void {
    this.#search = undefined;
    if (!this.found && this.refused.length === 0) this.#area = undefined;
  }
}
