import { batch, computed, effect, signal, untracked, type ReadonlySignal } from '@preact/signals';
import { groupNotes, linkBetween, rootOf, type GroupedNote, type Rooted } from '../notes/frames.ts';
import type { FrameId, Note, RealPlace } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { solveAlignment } from '../space/alignment.ts';
import type { DetectedPlane } from '../space/choose-surface.ts';
import { compose, invert, normalOf, type Pose } from '../space/pose.ts';
import { ORIGIN, mean, type Vec3 } from '../space/vector.ts';
import { poseAt, unwarpPoint, warpPose, type Warp } from '../space/warp.ts';
import { alignmentByCamera, isRefining, shiftAlignment, type Alignment } from './alignment.ts';
import { Finder, type Answer } from './finder.ts';
import { isLandmark, matchOf } from './landmarks.ts';
import { OwnFrames } from './own-frames.ts';
import { VisitLinks, type KnownFrame } from './visit-links.ts';

export interface LocatedNote {
  readonly note: Note;
  /** In the visit's frame. */
  readonly pose: Pose;
  /** True while it rests on a first guess. */
  readonly isGuess: boolean;
  /** True while the camera is refining where it is. */
  readonly isRecognised: boolean;
}

/** One room during one AR session: which of its groups of notes have been found, and where. */
export class Visit {
  readonly room: Room;
  /** The first of the frames that have this visit's coordinates. */
  readonly frame: FrameId;
  readonly #own: OwnFrames;
  readonly #links: VisitLinks;
  readonly #search = signal<Finder | undefined>(undefined);
  readonly #alignments = signal<ReadonlyMap<FrameId, Alignment>>(new Map());
  /** How the room was lined up when the tracker came into doubt. Missing while it is trusted. */
  #beforeDoubt: ReadonlyMap<FrameId, Alignment> | undefined;

  /** Oldest first. */
  readonly #groups = computed(() => groupNotes(this.room.notes.value, this.#links.earlier.value));
  /** The earlier groups that can be asked for, the largest first. */
  readonly #findable = computed(() =>
    [...this.#groups.value]
      .filter(([root, notes]) => !this.isOwn(root) && notes.some(isLandmark))
      .sort(([, a], [, b]) => b.length - a.length),
  );
  readonly #unfound = computed(() => this.#findable.value.filter(([root]) => !this.#alignments.value.has(root)));

  /** Changes whenever the room is lined up, refined or nudged. */
  readonly alignments: ReadonlySignal<ReadonlyMap<FrameId, Alignment>> = this.#alignments;
  /** The groups that have been found, the largest first. */
  readonly found = computed(() =>
    this.#findable.value.flatMap(([root]): [FrameId, Alignment][] => {
      const alignment = this.#alignments.value.get(root);
      return alignment ? [[root, alignment]] : [];
    }),
  );
  readonly isRecognised = computed(() => this.found.value.some(([, { by }]) => by === 'camera'));
  readonly finder = computed(() => (this.#search.value?.asked.value ? this.#search.value : undefined));
  /** A room with no earlier notes is lined up from the start. */
  readonly isLinedUp = computed(() => this.#findable.value.length === 0 || this.found.value.length > 0);
  readonly canAdjust = computed(() => this.found.value.length > 0);
  readonly unfoundCount = computed(() => this.#unfound.value.reduce((count, [, notes]) => count + notes.length, 0));

  /** The notes that have no real place to be found at, and wait to be stuck. */
  readonly tray = computed((): Note[] => {
    const placed = [...this.#groups.value].filter(([root, notes]) => this.#warpOf(root) || notes.some(isLandmark));
    const ids = new Set(placed.flatMap(([, notes]) => notes.map(({ note }) => note.id)));
    return this.room.notes.value.filter(({ id }) => !ids.has(id));
  });

  /** The spots that this visit's alignments rest on, at which drift must be followed. */
  readonly footholds = computed(() =>
    [
      ...(this.finder.value?.answers.value ?? []),
      ...[...this.#alignments.value.values()].flatMap(({ answers, by }) => (by === 'camera' ? [] : answers)),
    ].map(({ seen }) => seen),
  );

  /** Call it when the session is over. */
  readonly end: () => void;

  constructor(room: Room) {
    this.room = room;
    this.#own = new OwnFrames(room);
    this.#links = new VisitLinks(room);
    this.frame = this.#own.first;
    // Whatever first stores a pose in one of this visit's frames, that frame is then joined to the rest.
    this.end = effect(() => {
      if (this.#own.used.value.length > 0) untracked(() => this.#link());
    });
  }

  isOwn(frame: FrameId): boolean {
    return this.#own.visitFrom(frame) !== undefined;
  }

  /** The frame in which to store a note that is at a position of this visit. */
  frameAt(position: Vec3): FrameId {
    const isBent = this.found.value.some(([, { bend }]) => bend);
    return isBent || this.#beforeDoubt ? this.#own.near(position) : this.frame;
  }

  /** Where a group's notes are, in its root frame. */
  spotsOf(root: FrameId): Vec3[] {
    return this.#groups.value.get(root)?.map(({ place }) => place.pose.position) ?? [];
  }

  /** Those of the notes whose place in this visit is known. */
  locate(notes: readonly Note[]): LocatedNote[] {
    const finder = this.finder.value;
    const isGuessing = finder && !finder.isRefining;
    const guess = isGuessing && finder.answers.value.length > 0 ? solveAlignment(finder.answers.value) : undefined;
    return [...groupNotes(notes, this.#links.earlier.value)].flatMap(([root, group]) => {
      const isGuess = Boolean(isGuessing && root === finder.root);
      const warp = isGuess ? guess && { visitFromRoot: guess } : this.#warpOf(root);
      const alignment = this.#alignments.value.get(root);
      const isRecognised = !isGuess && alignment !== undefined && isRefining(alignment);
      return warp
        ? group.map(({ note, place }) => ({ note, pose: warpPose(warp, place.pose), isGuess, isRecognised }))
        : [];
    });
  }

  rootOf(frame: FrameId): Rooted {
    return rootOf(frame, this.#links.earlier.value);
  }

  /** Where a pose stored in any of the room's frames is in this visit, if that is known. */
  inVisit(frame: FrameId, pose: Pose): Pose | undefined {
    const { root, rootFromFrame } = this.rootOf(frame);
    const warp = this.#warpOf(root);
    return warp && warpPose(warp, compose(rootFromFrame, pose));
  }

  /** A pose of this visit in a frame that later visits will know: a found one, or else this visit's own. */
  toStored(pose: Pose): { frame: FrameId; pose: Pose } {
    const frame = this.#largestFound() ?? this.frame;
    const warp = this.#warpOf(frame)!;
    return { frame, pose: compose(invert(poseAt(warp, unwarpPoint(warp, pose.position))), pose) };
  }

  /** Asks for the largest group that has not been found. */
  findMissing(): void {
    this.#find(this.#unfound.value[0]?.[0]);
  }

  /** What is lined up stays so until the new taps agree. */
  lineUpAgain(): void {
    this.#find(this.#largestFound());
  }

  refine(): void {
    const root = this.#largestFound();
    if (root) this.#find(root, this.#alignments.value.get(root)?.answers);
  }

  stopFinding(): void {
    this.#search.value = undefined;
  }

  /** Takes a tap as the answer to the finder. Everything is in the visit's frame. */
  answer(seen: RealPlace | undefined, planes: readonly DetectedPlane[]): void {
    batch(() => {
      this.finder.value?.answer(seen);
      this.settleIfAnswered(planes);
    });
  }

  /** A finder also runs out of questions when the notes that it would ask for are deleted. */
  settleIfAnswered(planes: readonly DetectedPlane[] = []): void {
    const search = this.#search.value;
    if (search && !search.asked.value && search.answers.value.length > 0)
      this.settle(search.root, search.answers.value, planes);
  }

  /**
   * For when the note asked for is no longer where it was stored: its furniture has moved, or its visit was lined up by
   * a wrong tap. In that case the two visits are parted, so that each can be found by itself and joined anew.
   */
  keepFirstTap(): void {
    const finder = this.finder.value;
    const id = finder?.answers.value[0]?.note;
    const seen = finder?.taps.get(id);
    const first = this.room.note(id ?? '')?.place;
    const asked = finder?.asked.value?.note.place;
    if (!seen || first?.kind !== 'real' || asked?.kind !== 'real') return;
    batch(() => {
      const cut = linkBetween(first.frame, asked.frame, this.#links.earlier.value);
      if (cut) this.#links.cut(cut);
      const { root } = this.rootOf(first.frame);
      const landmark = this.#groups.value.get(root)?.find(({ note }) => note.id === id);
      this.stopFinding();
      if (landmark) this.settle(root, [{ ...matchOf(landmark, seen), note: id }]);
    });
  }

  /** Returns a function that puts all lining up back as it is now. */
  checkpoint(): () => void {
    const search = this.#search.value;
    const alignments = this.#alignments.value;
    const restoreLinks = this.#links.checkpoint();
    const answers = search?.answers.value;
    return () =>
      batch(() => {
        restoreLinks();
        if (search && answers) search.keepOnly(answers);
        this.#search.value = search;
        this.#alignments.value = alignments;
        this.#link();
      });
  }

  /** Lines a group up by some matches, whichever way they were found. */
  settle(root: FrameId, answers: readonly Answer[], detected: readonly DetectedPlane[] = []): void {
    const exact = (this.#groups.value.get(root) ?? []).filter(({ place }) => place.source === 'plane');
    const stored = exact.map(({ place: { pose } }) => ({ point: pose.position, normal: normalOf(pose) }));
    const visitFromRoot = solveAlignment(answers, { stored, detected });
    batch(() => {
      if (this.#search.value?.root === root) this.stopFinding();
      this.#align(root, { answers, visitFromRoot, by: 'person' });
    });
  }

  /** Lines a group up by the camera, or refines that. Someone who is lining it up again is left to finish. */
  recognise(root: FrameId, warp: Warp): void {
    batch(() => {
      if (this.#search.value?.root === root && !this.#alignments.value.has(root)) this.stopFinding();
      this.#align(root, alignmentByCamera(warp, this.#middleOf(root)));
    });
  }

  /** Takes back a group's line-up and the links that were made by it, and puts an earlier one in its place if given. */
  unsettle(root: FrameId, earlier?: Alignment): void {
    batch(() => {
      if (this.#search.value?.root === root) this.stopFinding();
      this.#alignments.value = new Map([...this.#alignments.value].filter(([each]) => each !== root));
      if (earlier) this.#align(root, earlier);
      else this.#link();
    });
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

  #changeEach(change: (alignment: Alignment) => Alignment): void {
    batch(() => {
      this.#alignments.value = new Map(Array.from(this.#alignments.value, ([root, each]) => [root, change(each)]));
      this.#link();
    });
  }

  #align(root: FrameId, alignment: Alignment): void {
    this.#alignments.value = new Map(this.#alignments.value).set(root, alignment);
    this.#link();
  }

  /** Joins every frame that is known in this visit to the oldest of them. */
  #link(): void {
    const found = [...this.#alignments.value.keys()];
    const base = [...this.#groups.value.keys()].find((root) => found.includes(root)) ?? found[0] ?? this.frame;
    const others = [...found, ...this.#own.used.value].filter((frame) => frame !== base);
    const known = others.map((frame): KnownFrame => ({
      frame,
      warp: this.#warpOf(frame)!,
      spot: this.#middleOf(frame),
    }));
    this.#links.join({ frame: base, warp: this.#warpOf(base)! }, known);
  }

  #middleOf(root: FrameId): Vec3 {
    const spots = this.spotsOf(root);
    return spots.length > 0 ? mean(spots) : (this.#own.middleOf(root) ?? ORIGIN);
  }

  #warpOf(root: FrameId): Warp | undefined {
    const visitFromRoot = this.#own.visitFrom(root);
    return visitFromRoot ? { visitFromRoot } : this.#alignments.value.get(root);
  }

  #largestFound(): FrameId | undefined {
    return this.found.value[0]?.[0];
  }

  #find(root: FrameId | undefined, earlier?: readonly Answer[]): void {
    if (root === undefined) return;
    const landmarks = computed((): GroupedNote[] => this.#groups.value.get(root)?.filter(isLandmark) ?? []);
    this.#search.value = new Finder(root, landmarks, earlier);
  }
}
