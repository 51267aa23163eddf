/**
 * Finds rooms again from the camera alone, and learns them meanwhile. docs/recognition.md has the method.
 *
 *     const recogniser = new Recogniser(new Kernels(wasm), store);
 *     await recogniser.addRoom(plan);
 *     const { fixes } = await recogniser.see(shot, { openRoom: plan.id, wasLost: false });
 *     await recogniser.teach([lesson]);
 */
import { subtract, type Vec3 } from '../../space/vector.ts';
import { unwarpPoint } from '../../space/warp.ts';
import type { Camera } from '../camera.ts';
import { viewOf, type View } from '../features/features.ts';
import { isContradicted } from '../finding/verdict.ts';
import type { Kernels } from '../kernels.ts';
import { Survey } from '../learning/survey.ts';
import { readMemory } from '../memory/format.ts';
import type { Shot } from '../shot.ts';
import type { Candidate } from './candidate.ts';
import { KnownRoom } from './known-room.ts';
import { knownFeatures } from './known-tiles.ts';
import type {
  Fix,
  Lesson,
  MemoryStore,
  Pace,
  Recognition,
  Report,
  RoomPlan,
  Situation,
  Surroundings,
} from './protocol.ts';
import { Recovery } from './recovery.ts';
import { RoomChooser } from './room-chooser.ts';
import { isFindable } from './surroundings.ts';

// A picture of which this much is known already is not worth hurrying for another.
const KNOWN_SHARE = 0.6;
// A jump that the tracker did not report is noticed after about this many pictures.
const SUSPECT_VIEWS = 8;
const MOST_CAMERAS = 200;

/** One AR session's recogniser. `Recognition` explains its methods. */
export class Recogniser implements Recognition {
  readonly #kernels: Kernels;
  readonly #store: MemoryStore;
  readonly #survey: Survey;
  readonly #chooser = new RoomChooser();
  readonly #rooms = new Map<string, KnownRoom>();
  /** The rooms whose stored memory this session has changed. */
  readonly #taught = new Set<string>();
  #recovery: Recovery | undefined;
  #latest: View | undefined;
  /** Of the latest pictures, even those too plain to learn from. */
  #cameras: Camera[] = [];

  constructor(kernels: Kernels, store: MemoryStore) {
    this.#kernels = kernels;
    this.#store = store;
    this.#survey = new Survey(kernels);
  }

  get #candidates(): Candidate[] {
    return [...this.#rooms.values()].flatMap(({ candidates }) => candidates);
  }

  async addRoom(plan: RoomPlan): Promise<string[]> {
    // If the store fails, the room stays unknown, so that what it holds is not written over.
    const stored = await this.#store.read(plan.id);
    // If the bytes turn out to be of no use, the room is known to be empty, and is learned anew.
    this.#rooms.set(plan.id, new KnownRoom(this.#kernels, plan, []));
    if (stored) this.#rooms.set(plan.id, new KnownRoom(this.#kernels, plan, readMemory(stored)));
    return this.#rooms.get(plan.id)!.candidates.map(({ root }) => root);
  }

  async see(shot: Shot, { openRoom, wasLost }: Situation): Promise<Report> {
    if (wasLost) this.#doubtTracker();
    const view = viewOf(this.#kernels, shot);
    if (view.isBlack) return this.#report(new Set(), this.#recovery ? 'seeking' : 'learning');
    this.#survey.calibrate(view);
    this.#latest = view;
    this.#cameras = [...this.#cameras, view.camera].slice(-MOST_CAMERAS);
    if (this.#recovery) return this.#recover(this.#recovery, view);

    const isNew = this.#survey.add(view);
    const inView = new Set<Candidate>();
    const knownShare = this.#follow(view, inView);
    for (const candidate of this.#chooser.seek(this.#candidates, view, openRoom, inView)) inView.add(candidate);
    if (this.#candidates.some(({ found }) => found?.takeBewilderment())) {
      this.#survey.forgetLatest(SUSPECT_VIEWS);
      this.#doubtTracker();
    }
    const isSettling = [...inView].some(({ found }) => !found?.isSettled);
    return this.#report(inView, this.#paceFor(openRoom, isSettling || (isNew && knownShare < KNOWN_SHARE)));
  }

  async refuse(room: string, root: string): Promise<void> {
    this.#candidateOf(room, root)?.refuse();
  }

  async reinstate(room: string, root: string): Promise<void> {
    this.#candidateOf(room, root)?.reinstate();
  }

  async judge(spot: Vec3): Promise<Surroundings> {
    const latest = this.#latest;
    const wasSeen = this.#cameras.some((camera) => camera.sees(...subtract(spot, camera.eye), 0));
    if (!latest || !wasSeen) return 'unseen';
    const isKnown = this.#candidates.some(
      ({ found }) => found && isFindable(unwarpPoint(found.warp, spot), found.area.points, []),
    );
    return isKnown || isFindable(spot, this.#survey.views().flat(), [...this.#survey.recent, latest])
      ? 'findable'
      : 'plain';
  }

  async teach(lessons: readonly Lesson[]): Promise<void> {
    const surveyed = this.#survey.views();
    for (const [id, room] of this.#rooms) {
      const lesson = lessons.find((each) => each.room === id);
      if (!lesson && !room.hasRefusals && !this.#taught.has(id)) continue;
      this.#taught.add(id);
      await this.#store.write(id, room.taught(lesson, surveyed, this.#survey.held));
    }
  }

  #candidateOf(room: string, root: string): Candidate | undefined {
    return this.#rooms.get(room)?.candidates.find((candidate) => candidate.root === root);
  }

  /** Tests and refines what is found already, and adds to `inView`. Returns the share of the view that it knows. */
  #follow(view: View, inView: Set<Candidate>): number {
    let knownCount = 0;
    for (const candidate of this.#candidates) {
      const lock = candidate.found;
      if (!lock) continue;
      const matches = lock.add(view);
      if (isContradicted(lock)) candidate.withdraw();
      if (matches.length === 0 || !candidate.found) continue;
      lock.refine();
      inView.add(candidate);
      const known = knownFeatures(view, matches);
      this.#survey.markKnown(view, lock, known);
      knownCount = Math.max(knownCount, known.size);
    }
    return knownCount / Math.max(1, view.features.length);
  }

  #doubtTracker(): void {
    this.#chooser.startAfresh();
    this.#recovery = new Recovery(this.#kernels, this.#candidates, this.#survey.views());
  }

  #recover(recovery: Recovery, view: View): Report {
    const outcome = recovery.add(view);
    if (outcome.kind !== 'unsure') this.#recovery = undefined;
    const trueFromSeen = outcome.kind === 'jumped' ? outcome.trueFromSeen : undefined;
    return { ...this.#report(new Set(), 'seeking'), trueFromSeen };
  }

  #report(inView: ReadonlySet<Candidate>, pace: Pace): Report {
    const fixes = this.#candidates.flatMap((candidate): Fix[] => {
      const { room, root, found } = candidate;
      return found ? [{ room, root, warp: found.warp, isInView: inView.has(candidate) }] : [];
    });
    return { fixes, pace, isTrackerDoubted: this.#recovery !== undefined };
  }

  #paceFor(openRoom: string, isLearning: boolean): Pace {
    const found = this.#candidates.filter((candidate) => candidate.found);
    const isOpenSought =
      this.#candidates.some(({ room }) => room === openRoom) && !found.some(({ room }) => room === openRoom);
    if (isOpenSought || this.#chooser.hasLead || this.#recovery) return 'seeking';
    return isLearning ? 'learning' : 'resting';
  }
}
