import type { Room } from '../../notes/room.ts';
import { compose } from '../../space/pose.ts';
import type { Lesson, Recognition, Report } from '../../vision/recognition/protocol.ts';
import { longestSideFor } from '../../vision/shot.ts';
import type { ArSample } from '../ar-sample.ts';
import type { WayContext } from '../ways/way.ts';
import { planOf } from './lessons.ts';
import { PlainWatch } from './plain-watch.ts';
import { Shutter } from './shutter.ts';

// A quick turn of the wrist drops a few poses, and the tracker is none the worse.
const LOST_MS = 400;
// Storing takes the worker about a second. The first is soon, so that a page that is closed in AR has learned something.
const FIRST_LESSON_MS = 4000;
const LESSON_MS = 20_000;
const MOST_FAILURES = 3;

/** A recogniser that runs away from the main thread. */
export interface RecogniserThread extends Recognition {
  /** Ends it once `lastWork` is over. */
  stopAfter(lastWork: Promise<unknown>): void;
}

export interface FeedListener {
  onReport(report: Report): void;
  lessons(): Lesson[];
}

/** Hands the camera's pictures to a recogniser, one at a time, and has it store what it learns. */
export class CameraFeed {
  readonly #context: WayContext;
  readonly #thread: RecogniserThread;
  readonly #listener: FeedListener;
  readonly #shutter = new Shutter();
  readonly #plainWatch: PlainWatch;
  readonly #added = new Set<string>();
  /** The call that is running. No other is made, and no picture taken, until it is over. */
  #work: Promise<void> | undefined;
  #tracking: { readonly atMs: number; readonly hasGap: boolean } | undefined;
  #wasLost = false;
  #teachAtMs = Infinity;
  #hasTaught = false;
  #failures = 0;
  #isOver = false;

  constructor(context: WayContext, thread: RecogniserThread, listener: FeedListener) {
    this.#context = context;
    this.#thread = thread;
    this.#listener = listener;
    this.#plainWatch = new PlainWatch(context, thread);
  }

  /** Whether it has failed so often that it has given up. */
  get isBroken(): boolean {
    return this.#failures >= MOST_FAILURES;
  }

  onSample(sample: ArSample): void {
    const nowMs = performance.now();
    if (this.#tracking?.hasGap && nowMs - this.#tracking.atMs > LOST_MS) {
      this.#wasLost = true;
      for (const visit of this.#context.locator.visits) visit.frames.doubtTracker();
      this.#shutter.wake();
    }
    this.#tracking = { atMs: nowMs, hasGap: false };
    this.#shutter.follow(sample.view.pose, nowMs);
    if (this.#work || this.isBroken) return;
    const task = this.#nextTask(sample, nowMs);
    if (task) this.#run(task);
  }

  onUntracked(): void {
    if (this.#tracking) this.#tracking = { ...this.#tracking, hasGap: true };
  }

  /** For when the room, its notes or their lining up have changed. */
  wake(): void {
    this.#shutter.wake();
    this.#planLesson();
  }

  refuse(room: string, root: string): void {
    this.#runNext(() => this.#thread.refuse(room, root));
  }

  reinstate(room: string, root: string): void {
    this.#runNext(() => this.#thread.reinstate(room, root));
  }

  /** With `keep`, what has been learned is stored first. */
  stop(how: 'keep' | 'discard'): void {
    this.#isOver = true;
    if (how === 'discard' || this.isBroken) return this.#thread.stopAfter(Promise.resolve());
    // Now, while the visits are as the person left them.
    const lessons = this.#listener.lessons();
    const teaching = Promise.resolve(this.#work).then(() => this.#thread.teach(lessons));
    this.#thread.stopAfter(
      teaching.catch((error: unknown) => this.#context.logFailure('Storing a learned room', error)),
    );
  }

  #nextTask(sample: ArSample, nowMs: number): (() => Promise<void>) | undefined {
    // All of them before any picture, or a room could be taken for its twin.
    const unread = this.#context.notebook.rooms.value.filter(({ id }) => !this.#added.has(id));
    if (unread.length > 0) return () => this.#addRooms(unread);
    if (nowMs >= this.#teachAtMs) return () => this.#teach();
    return this.#shutter.isDue(nowMs) ? () => this.#look(sample) : undefined;
  }

  #runNext(task: () => Promise<void>): void {
    const before = this.#work;
    this.#run(async () => {
      await before;
      await task();
    });
    this.wake();
  }

  #run(task: () => Promise<void>): void {
    const work = task()
      .catch((error: unknown) => {
        if (this.#isOver) return;
        this.#failures++;
        this.#context.logFailure('Recognising the room', error);
        if (this.isBroken) this.#context.locator.recognisable.value = new Set();
      })
      .finally(() => {
        if (this.#work === work) this.#work = undefined;
      });
    this.#work = work;
  }

  async #addRooms(rooms: readonly Room[]): Promise<void> {
    const { locator } = this.#context;
    for (const room of rooms) {
      if (this.#isOver) return;
      this.#added.add(room.id);
      const roots = await this.#thread.addRoom(planOf(room)).catch((error: unknown) => {
        this.#context.logFailure('Reading a learned room', error);
        return [];
      });
      if (!this.#isOver) locator.recognisable.value = new Set([...locator.recognisable.value, ...roots]);
    }
  }

  async #look({ takePicture, takeDepth, view, aim }: ArSample): Promise<void> {
    const { locator, notebook } = this.#context;
    // The pose, the drift, the depth and the pixels must all be of the same instant.
    const visitFromSession = locator.drift.visitFromSession(aim.surface?.point ?? view.pose.position);
    const depth = takeDepth?.();
    const wasLost = this.#wasLost;
    const picture = await takePicture?.(longestSideFor(view.projection));
    if (this.#isOver) return;
    if (!picture) return this.#shutter.answered(view.pose, 'seeking', performance.now());
    if (wasLost) this.#wasLost = false;

    const shot = { picture, depth, projection: view.projection, pose: compose(visitFromSession, view.pose) };
    const report = await this.#thread.see(shot, { openRoom: notebook.room.value.id, wasLost });
    if (this.#isOver) return;
    this.#failures = 0;
    this.#shutter.answered(view.pose, report.pace, performance.now());
    if (report.pace !== 'resting') this.#planLesson();
    // Tracking may have been lost again while this picture was being looked at.
    this.#listener.onReport(this.#wasLost ? { ...report, isTrackerDoubted: true } : report);
    await this.#plainWatch.check();
  }

  #planLesson(): void {
    this.#teachAtMs = Math.min(this.#teachAtMs, performance.now() + (this.#hasTaught ? LESSON_MS : FIRST_LESSON_MS));
  }

  async #teach(): Promise<void> {
    const lessons = this.#listener.lessons();
    this.#teachAtMs = Infinity;
    if (lessons.length === 0 && !this.#hasTaught) return;
    this.#hasTaught = true;
    // A full disk is no reason to stop finding the room.
    await this.#thread
      .teach(lessons)
      .catch((error: unknown) => this.#context.logFailure('Storing a learned room', error));
  }
}
