import { computed, type ReadonlySignal } from '@preact/signals';
import type { FrameId, NoteId } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { transform } from '../../space/pose.ts';
import { ORIGIN, distance, type Vec3 } from '../../space/vector.ts';
import type { Fix, Lesson, Report } from '../../vision/recognition/protocol.ts';
import type { Aim, ArSample } from '../ar-sample.ts';
import { CameraFeed, type RecogniserThread } from '../camera/camera-feed.ts';
import { FixFollower } from '../camera/fix-follower.ts';
import { lessonOf } from '../camera/lessons.ts';
import { isOpenRoomMeant, roomInView } from '../camera/room-to-open.ts';
import type { Visit } from '../visit.ts';
import type { Way, WayContext } from './way.ts';

// A finger that was on its way to answer "Find your notes" cannot stop in less than the first of these. One that comes
// down on the spot that was asked for was meant as an answer for a good while longer.
const REFLEX_MS = 500;
const LATE_ANSWER_MS = 2000;
const ANSWER_METERS = 0.3;

export interface CameraSettings {
  readonly recognisesRooms: ReadonlySignal<boolean>;
  /** Changes when what was learned is erased, in this tab or another. */
  readonly learnedErasedAt: ReadonlySignal<number>;
}

/** Learns each room from the camera's pictures, and knows it again by them. */
export class ByCamera implements Way {
  readonly #context: WayContext;
  readonly #settings: CameraSettings;
  readonly #startThread: () => RecogniserThread;
  readonly #stops: (() => void)[];
  readonly #offered = new Set<Room>();
  #feed: CameraFeed | undefined;
  #follower = new FixFollower();
  #fixes: readonly Fix[] = [];
  /** The roots that the person has refused, and that the recogniser may still be listing. */
  readonly #refused = new Set<FrameId>();
  /** The camera's latest change of the open room. */
  #switched: { readonly from: Room; readonly to: Room } | undefined;
  #eye: Vec3 = ORIGIN;
  /** What was being asked for when the room was recognised. */
  #lastQuestion: { readonly note: NoteId | undefined; readonly endedAtMs: number } | undefined;

  constructor(context: WayContext, settings: CameraSettings, startThread: () => RecogniserThread) {
    const { locator } = context;
    this.#context = context;
    this.#settings = settings;
    this.#startThread = startThread;
    // A new room, note or question is a reason to look at once.
    const situation = computed(() => {
      const { room, finder } = locator.visit.value;
      return { notes: room.notes.value, finder: finder.value, activity: context.activity() };
    });
    this.#stops = [
      settings.recognisesRooms.subscribe(() => this.#stop('discard')),
      settings.learnedErasedAt.subscribe(() => this.#stop('discard')),
      situation.subscribe(({ activity }) => {
        if (activity === 'free') this.#feed?.wake();
      }),
    ];
  }

  onSample(sample: ArSample): ArSample {
    if (sample.takePicture && this.#settings.recognisesRooms.value) {
      const listener = { onReport: (report: Report) => this.#hear(report), lessons: () => this.#lessons() };
      const { position } = sample.viewer;
      this.#eye = transform(this.#context.locator.drift.visitFromSession(position), position);
      this.#feed ??= new CameraFeed(this.#context, this.#startThread(), listener);
      this.#feed.onSample(sample);
    }
    const taps = sample.taps.filter((tap) => !this.#isLateAnswer(tap));
    return taps.length === sample.taps.length ? sample : { ...sample, taps };
  }

  onUntracked(): void {
    this.#feed?.onUntracked();
  }

  onOriginLost(): void {
    this.#stop('keep');
  }

  onWrong(): void {
    const visit = this.#context.locator.visit.value;
    const roots = [...visit.frames.alignments.value].filter(([, { by }]) => by === 'camera').map(([root]) => root);
    for (const root of roots) this.#refuse(visit, root);
    const switched = this.#switched;
    const { notebook } = this.#context;
    if (switched?.to === visit.room && !notebook.isChosenByHand) notebook.open(switched.from);

    const feed = this.#feed;
    const reinstate = (): void => {
      if (feed !== this.#feed) return;
      for (const root of roots) {
        this.#refused.delete(root);
        feed?.reinstate(visit.room.id, root);
      }
    };
    this.#context.mention('Taken back.', [{ label: 'It was right after all', run: reinstate }]);
  }

  end(): void {
    for (const stop of this.#stops) stop();
    this.#stop('keep');
  }

  /** The next sample starts another feed, if one is wanted. */
  #stop(how: 'keep' | 'discard'): void {
    this.#feed?.stop(how);
    this.#feed = undefined;
    this.#follower = new FixFollower();
    this.#fixes = [];
    this.#refused.clear();
    this.#context.locator.recognisable.value = new Set();
  }

  #lessons(): Lesson[] {
    return this.#context.locator.visits.flatMap((visit) => lessonOf(visit, this.#follower.disputed) ?? []);
  }

  #hear({ fixes, isTrackerDoubted, trueFromSeen }: Report): void {
    const { locator } = this.#context;
    if (trueFromSeen) locator.drift.takeBackJump(trueFromSeen);
    for (const each of locator.visits) {
      if (isTrackerDoubted) each.frames.doubtTracker();
      else each.frames.trustTracker(trueFromSeen);
    }
    const isListed = (root: FrameId): boolean => fixes.some((fix) => fix.root === root);
    for (const root of this.#refused) {
      if (!isListed(root)) this.#refused.delete(root);
    }
    for (const fix of this.#fixes) {
      if (!isListed(fix.root)) this.#withdraw(fix);
    }
    this.#fixes = fixes.filter(({ root }) => !this.#refused.has(root));

    const left = this.#openRoomInView();
    const visit = locator.visit.value;
    for (const fix of this.#fixes) {
      if (fix.room === visit.room.id) this.#follow(visit, fix, left);
    }
    this.#follower.dropAgain(visit);
  }

  /** Returns the room that was left, if another has been opened. */
  #openRoomInView(): Room | undefined {
    const { notebook } = this.#context;
    const room = roomInView(this.#context, this.#fixes, this.#eye);
    const left = notebook.room.value;
    if (!room || this.#context.activity() !== 'free') return undefined;
    if (isOpenRoomMeant(this.#context)) {
      this.#offer(room);
      return undefined;
    }
    this.#noteQuestion(this.#context.locator.visit.value);
    notebook.open(room);
    this.#switched = { from: left, to: room };
    return left;
  }

  #offer(room: Room): void {
    if (this.#offered.has(room) || this.#context.locator.visit.value.canAdjust.value) return;
    this.#offered.add(room);
    this.#context.mention(`This looks like “${room.name.value}”.`, [
      { label: 'Open it', run: () => this.#context.notebook.choose(room) },
    ]);
  }

  #follow(visit: Visit, fix: Fix, left: Room | undefined): void {
    if (visit.finder.value?.root === fix.root && !visit.frames.alignments.value.has(fix.root))
      this.#noteQuestion(visit);
    const followed = this.#follower.follow(visit, fix);
    if (followed === 'disputed') return this.#askWhichIsRight(visit, fix.root);
    if (followed !== 'found' && !left) return;
    const takeBack = (): void => {
      if (this.#context.locator.visit.value === visit) this.onWrong();
    };
    const words = left ? `This is “${visit.room.name.value}”. Here are its notes.` : 'Found your notes.';
    this.#context.mention(words, [{ label: 'That is wrong', run: takeBack }]);
  }

  #askWhichIsRight(visit: Visit, root: FrameId): void {
    const follower = this.#follower;
    // The answer may come after the fix has gone, or the whole session's coordinates have.
    const isStillAsked = (): boolean => follower === this.#follower && follower.disputed.has(root);
    const keep = (): void => {
      if (isStillAsked()) this.#refuse(visit, root);
    };
    const useCamera = (): void => {
      const fix = this.#fixes.find((each) => each.root === root);
      if (fix && isStillAsked()) follower.accept(visit, root, fix.warp);
    };
    this.#context.ask('The camera would put these notes somewhere else. Are they in the right place now?', [
      { label: 'Yes, keep them', run: keep },
      { label: 'No, go by the camera', run: useCamera },
    ]);
  }

  #refuse(visit: Visit, root: FrameId): void {
    this.#refused.add(root);
    this.#fixes = this.#fixes.filter((fix) => fix.root !== root);
    this.#follower.drop(visit, root);
    this.#feed?.refuse(visit.room.id, root);
  }

  #withdraw({ room: id, root }: Fix): void {
    const { locator } = this.#context;
    const visit = locator.visits.find(({ room }) => room.id === id);
    const isHidden = visit && this.#follower.drop(visit, root);
    if (isHidden && visit === locator.visit.value)
      this.#context.announce('This no longer looks like the same room. Look round, or tap the spot.');
  }

  #noteQuestion({ finder }: Visit): void {
    if (finder.value) this.#lastQuestion = { note: finder.value.asked.value?.note.id, endedAtMs: performance.now() };
  }

  #isLateAnswer({ surface }: Aim): boolean {
    const { located, drift, visit } = this.#context.locator;
    const question = this.#lastQuestion;
    const lateMs = performance.now() - (question?.endedAtMs ?? -Infinity);
    if (lateMs > LATE_ANSWER_MS || visit.value.finder.value) return false;
    const asked = located.value.get(question?.note ?? '');
    const isOnSpot = asked && surface && distance(drift.toSession(asked.pose).position, surface.point) < ANSWER_METERS;
    return lateMs < REFLEX_MS || Boolean(isOnSpot);
  }
}
