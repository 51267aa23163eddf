import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { groupNotes, rootOf, type GroupedNote, type Rooted } from '../notes/frames.ts';
import type { FrameId, Note } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { compose, type Pose } from '../space/pose.ts';
import { ORIGIN, mean, type Vec3 } from '../space/vector.ts';
import { warpPose, type Warp } from '../space/warp.ts';
import { isRefining, shiftAlignment, type Alignment } from './alignment.ts';
import { OwnFrames } from './own-frames.ts';
import { VisitLinks, type KnownFrame } from './visit-links.ts';

type Alignments = ReadonlyMap<FrameId, Alignment>;

/** Where each of a room's frames is in one visit. It keeps all that are known there linked to one another. */
export class VisitFrames {
  /** The first of the frames that have this visit's coordinates. */
  readonly first: FrameId;
  readonly #own: OwnFrames;
  readonly #links: VisitLinks;
  readonly #alignments = signal<Alignments>(new Map());
  /** How the room was lined up when the tracker came into doubt. Missing while it is trusted. */
  #beforeDoubt: Alignments | undefined;

  /** By root. Changes whenever the room is lined up, refined or nudged. */
  readonly alignments: ReadonlySignal<Alignments> = this.#alignments;
  /** The room's notes by their roots, the oldest first. */
  readonly groups: ReadonlySignal<ReadonlyMap<FrameId, readonly GroupedNote[]>>;
  /** Call it when the session is over. */
  readonly end: () => void;

  constructor(room: Room) {
    this.#own = new OwnFrames(room);
    this.#links = new VisitLinks(room);
    this.first = this.#own.first;
    this.groups = computed(() => this.group(room.notes.value));
    // Whatever first stores a pose in one of this visit's frames, that frame is then joined to the rest.
    this.end = effect(() => {
      if (this.#own.used.value.length > 0) untracked(() => this.#link());
    });
  }

  /** Groups notes as they were linked before this visit. */
  group(notes: readonly Note[]): ReadonlyMap<FrameId, readonly GroupedNote[]> {
    return groupNotes(notes, this.#links.earlier.value);
  }

  isOwn(frame: FrameId): boolean {
    return this.#own.visitFrom(frame) !== undefined;
  }

  /** The frame in which to store a note that is at a position of this visit. */
  frameAt(position: Vec3): FrameId {
    const isBent = [...this.#alignments.value.values()].some(({ bend }) => bend);
    return isBent || this.#beforeDoubt ? this.#own.near(position) : this.first;
  }

  rootOf(frame: FrameId): Rooted {
    return rootOf(frame, this.#links.earlier.value);
  }

  /** Where a group's notes are, in its root frame. */
  spotsOf(root: FrameId): Vec3[] {
    return this.groups.value.get(root)?.map(({ place }) => place.pose.position) ?? [];
  }

  middleOf(root: FrameId): Vec3 {
    const spots = this.spotsOf(root);
    return spots.length > 0 ? mean(spots) : (this.#own.middleOf(root) ?? ORIGIN);
  }

  /** From a root frame to this visit, if that is known. */
  warpOf(root: FrameId): Warp | undefined {
    const visitFromRoot = this.#own.visitFrom(root);
    return visitFromRoot ? { visitFromRoot } : this.#alignments.value.get(root);
  }

  /** Where a pose stored in any of the room's frames is in this visit, if that is known. */
  inVisit(frame: FrameId, pose: Pose): Pose | undefined {
    const { root, rootFromFrame } = this.rootOf(frame);
    const warp = this.warpOf(root);
    return warp && warpPose(warp, compose(rootFromFrame, pose));
  }

  align(root: FrameId, alignment: Alignment): void {
    this.#setAlignments(new Map(this.#alignments.value).set(root, alignment));
  }

  /** Takes back a group's alignment, and the links that were made by it. */
  unalign(root: FrameId): void {
    this.#setAlignments(new Map([...this.#alignments.value].filter(([each]) => each !== root)));
  }

  /** Cuts a link between two frames, so that each can be found by itself. */
  part(frame: FrameId, other: FrameId): void {
    this.#links.part(frame, other);
  }

  /** Moves all the earlier notes. Those stuck during this visit are where they belong already. */
  nudge(shift: Pose): void {
    this.#changeEach((alignment) => ({ ...shiftAlignment(alignment, shift), isNudged: true }));
  }

  /** The tracker may have jumped. What is stuck or lined up from now on is kept apart until `trustTracker`. */
  doubtTracker(): void {
    if (this.#beforeDoubt) return;
    this.#beforeDoubt = this.#alignments.value;
    this.#own.close();
  }

  /** If it had jumped, `trueFromSeen` puts right what was done meanwhile. */
  trustTracker(trueFromSeen: Pose | undefined): void {
    const earlier = new Set(this.#beforeDoubt?.values());
    const wasInDoubt = this.#beforeDoubt !== undefined;
    this.#beforeDoubt = undefined;
    if (!wasInDoubt || !trueFromSeen) return;
    batch(() => {
      this.#own.close(trueFromSeen);
      this.#changeEach((each) => (earlier.has(each) || isRefining(each) ? each : shiftAlignment(each, trueFromSeen)));
    });
  }

  /** Returns a function that puts the alignments and links back as they are now. */
  checkpoint(): () => void {
    const alignments = this.#alignments.value;
    const restoreLinks = this.#links.checkpoint();
    return () =>
      batch(() => {
        restoreLinks();
        this.#setAlignments(alignments);
      });
  }

  #changeEach(change: (alignment: Alignment) => Alignment): void {
    this.#setAlignments(new Map(Array.from(this.#alignments.value, ([root, each]) => [root, change(each)])));
  }

  #setAlignments(alignments: Alignments): void {
    batch(() => {
      this.#alignments.value = alignments;
      this.#link();
    });
  }

  /** Joins every frame that is known in this visit to the oldest of them. */
  #link(): void {
    const found = [...this.#alignments.value.keys()];
    const base = [...this.groups.value.keys()].find((root) => found.includes(root)) ?? found[0] ?? this.first;
    const others = [...found, ...this.#own.used.value].filter((frame) => frame !== base);
    const known = others.map((frame): KnownFrame => ({ frame, warp: this.warpOf(frame)!, spot: this.middleOf(frame) }));
    this.#links.join({ frame: base, warp: this.warpOf(base)! }, known);
  }
}
