import { batch, computed, signal } from '@preact/signals';
import type { GroupedNote } from '../notes/frames.ts';
import type { FrameId, Note, RealPlace } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { solveAlignment } from '../space/alignment.ts';
import type { DetectedPlane } from '../space/choose-surface.ts';
import { compose, invert, normalOf, type Pose } from '../space/pose.ts';
import { poseAt, unwarpPoint, warpPose, type Warp } from '../space/warp.ts';
import { alignmentByCamera, isRefining, type Alignment } from './alignment.ts';
import { Finder, type Answer } from './finder.ts';
import { isLandmark, matchOf } from './landmarks.ts';
import { VisitFrames } from './visit-frames.ts';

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
  readonly frames: VisitFrames;
  readonly #search = signal<Finder | undefined>(undefined);

  /** The earlier groups that can be asked for, the largest first. */
  readonly #findable = computed(() =>
    [...this.frames.groups.value]
      .filter(([root, notes]) => !this.frames.isOwn(root) && notes.some(isLandmark))
      .sort(([, a], [, b]) => b.length - a.length),
  );
  readonly #unfound = computed(() => this.#findable.value.filter(([root]) => !this.frames.alignments.value.has(root)));

  /** The groups that have been found, the largest first. */
  readonly found = computed(() =>
    this.#findable.value.flatMap(([root]): [FrameId, Alignment][] => {
      const alignment = this.frames.alignments.value.get(root);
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
    const placed = [...this.frames.groups.value].filter(
      ([root, notes]) => this.frames.warpOf(root) || notes.some(isLandmark),
    );
    const ids = new Set(placed.flatMap(([, notes]) => notes.map(({ note }) => note.id)));
    return this.room.notes.value.filter(({ id }) => !ids.has(id));
  });

  /** The spots that this visit's alignments rest on, at which drift must be followed. */
  readonly footholds = computed(() =>
    [
      ...(this.finder.value?.answers.value ?? []),
      ...[...this.frames.alignments.value.values()].flatMap(({ answers, by }) => (by === 'camera' ? [] : answers)),
    ].map(({ seen }) => seen),
  );

  constructor(room: Room) {
    this.room = room;
    this.frames = new VisitFrames(room);
  }

  /** Those of the notes whose place in this visit is known. */
  locate(notes: readonly Note[]): LocatedNote[] {
    const finder = this.finder.value;
    const isGuessing = finder && !finder.isRefining;
    const guess = isGuessing && finder.answers.value.length > 0 ? solveAlignment(finder.answers.value) : undefined;
    return [...this.frames.group(notes)].flatMap(([root, group]) => {
      const isGuess = Boolean(isGuessing && root === finder.root);
      const warp = isGuess ? guess && { visitFromRoot: guess } : this.frames.warpOf(root);
      const alignment = this.frames.alignments.value.get(root);
      const isRecognised = !isGuess && alignment !== undefined && isRefining(alignment);
      return warp
        ? group.map(({ note, place }) => ({ note, pose: warpPose(warp, place.pose), isGuess, isRecognised }))
        : [];
    });
  }

  /** A pose of this visit in a frame that later visits will know: a found one, or else this visit's own. */
  toStored(pose: Pose): { frame: FrameId; pose: Pose } {
    const frame = this.#largestFound() ?? this.frames.first;
    const warp = this.frames.warpOf(frame)!;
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
    if (root) this.#find(root, this.frames.alignments.value.get(root)?.answers);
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
      this.frames.part(first.frame, asked.frame);
      const { root } = this.frames.rootOf(first.frame);
      const landmark = this.frames.groups.value.get(root)?.find(({ note }) => note.id === id);
      this.stopFinding();
      if (landmark) this.settle(root, [{ ...matchOf(landmark, seen), note: id }]);
    });
  }

  /** Returns a function that puts all lining up back as it is now. */
  checkpoint(): () => void {
    const search = this.#search.value;
    const restoreFrames = this.frames.checkpoint();
    const answers = search?.answers.value;
    return () =>
      batch(() => {
        restoreFrames();
        if (search && answers) search.keepOnly(answers);
        this.#search.value = search;
      });
  }

  /** Lines a group up by some matches, whichever way they were found. */
  settle(root: FrameId, answers: readonly Answer[], detected: readonly DetectedPlane[] = []): void {
    const exact = (this.frames.groups.value.get(root) ?? []).filter(({ place }) => place.source === 'plane');
    const stored = exact.map(({ place: { pose } }) => ({ point: pose.position, normal: normalOf(pose) }));
    const visitFromRoot = solveAlignment(answers, { stored, detected });
    batch(() => {
      if (this.#search.value?.root === root) this.stopFinding();
      this.frames.align(root, { answers, visitFromRoot, by: 'person' });
    });
  }

  /** Lines a group up by the camera, or refines that. Someone who is lining it up again is left to finish. */
  recognise(root: FrameId, warp: Warp): void {
    batch(() => {
      if (this.#search.value?.root === root && !this.frames.alignments.value.has(root)) this.stopFinding();
      this.frames.align(root, alignmentByCamera(warp, this.frames.middleOf(root)));
    });
  }

  /** Takes back a group's line-up and the links that were made by it, and puts an earlier one in its place if given. */
  unsettle(root: FrameId, earlier?: Alignment): void {
    batch(() => {
      if (this.#search.value?.root === root) this.stopFinding();
      if (earlier) this.frames.align(root, earlier);
      else this.frames.unalign(root);
    });
  }

  #largestFound(): FrameId | undefined {
    return this.found.value[0]?.[0];
  }

  #find(root: FrameId | undefined, earlier?: readonly Answer[]): void {
    if (root === undefined) return;
    const landmarks = computed((): GroupedNote[] => this.frames.groups.value.get(root)?.filter(isLandmark) ?? []);
    this.#search.value = new Finder(root, landmarks, earlier);
  }
}
