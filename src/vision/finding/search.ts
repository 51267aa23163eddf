import { add, distance, scale, type Vec3 } from '../../space/vector.ts';
import type { View } from '../features/features.ts';
import type { Area } from './area.ts';
import { findConsensus, supportOf, unexplainedBy, type Consensus } from './consensus.ts';
import { Lock, isSameView } from './lock.ts';
import { matchByLooks, type Sighting } from './matching.ts';
import { toRoot, type Placement } from './misfit.ts';
import { doubtAbout, type Doubt } from './verdict.ts';

// Some seconds of looking round. Older pictures have had their chance.
const MOST_SIGHTINGS = 14;
// Before an answer is trusted, this many older pictures have their say too.
const MOST_OLDER_VIEWS = 40;
// With less support than this, an answer is not worth testing.
const PROMISING_SUPPORT = 13;
const SAME_ANSWER_METERS = 0.2;
const SUBJECT_METERS = 2;

/** The same numbers each time, so that the same pictures always give the same answer. */
function steadyRandom(): () => number {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** Whether two placements agree on where a view was taken from, and on what it looks at. */
export function isSameAnswer(a: Placement, b: Placement, { camera }: View): boolean {
  const subject = add(camera.eye, scale(camera.forward, SUBJECT_METERS));
  return [camera.eye, subject].every((point) => distance(toRoot(a, point), toRoot(b, point)) < SAME_ANSWER_METERS);
}

/** Looks for one area, with no idea of where it is, by pooling the matches of the latest pictures. */
export class Search {
  readonly #area: Area;
  readonly #random = steadyRandom();
  #sightings: Sighting[] = [];
  #olderViews: View[] = [];
  /** Those of the older views that the lock has not been tested by. */
  #unheardViews: View[] = [];
  #best: Consensus | undefined;
  #rival: Consensus | undefined;
  #lock: Lock | undefined;

  constructor(area: Area) {
    this.#area = area;
  }

  /** The best answer so far, trusted or not. */
  get lock(): Lock | undefined {
    return this.#lock;
  }

  /** How many details of the area agree with it by looks alone. */
  get support(): number {
    return this.#best?.support ?? 0;
  }

  get isPromising(): boolean {
    return this.support >= PROMISING_SUPPORT;
  }

  add(view: View): void {
    const others = this.#sightings.filter((other) => !isSameView(other.view, view));
    const aged = others.length === MOST_SIGHTINGS ? others.shift() : undefined;
    if (aged) this.#olderViews = [...this.#olderViews, aged.view].slice(-MOST_OLDER_VIEWS);
    this.#sightings = [...others, { view, matches: matchByLooks(view, this.#area) }];
    const earlier = [this.#best, this.#rival].flatMap((each) => each?.placement ?? []);
    this.#best = findConsensus(this.#sightings, earlier, this.#random);
    if (this.#best && this.isPromising) return this.#test(this.#best.placement, earlier, view);
    this.#rival = undefined;
    // What counts against an answer is kept, in case the person looks back at what favoured it.
    this.#lock?.add(view);
  }

  /** Why the best answer cannot be trusted, or nothing if it can. */
  doubt(spots: readonly Vec3[]): Doubt | undefined {
    const lock = this.#lock;
    if (!lock) return 'thin';
    // Doubted points still help to choose the best answer, or a worse one without them would win.
    const support = supportOf(this.#best?.agreeing ?? [], ({ isDoubted }) => !isDoubted);
    const backing = { support, rivalSupport: this.#rival?.support ?? 0 };
    const doubt = doubtAbout(lock, backing, spots);
    if (doubt || this.#unheardViews.length === 0) return doubt;
    for (const view of this.#unheardViews.splice(0)) lock.hear(view);
    return doubtAbout(lock, backing, spots);
  }

  #test(placement: Placement, earlier: readonly Placement[], newest: View): void {
    const others = earlier.filter((other) => !isSameAnswer(other, placement, newest));
    this.#rival = findConsensus(unexplainedBy(placement, this.#sightings), others, this.#random);
    if (this.#lock && isSameAnswer(this.#lock.placement, placement, newest)) {
      this.#lock.add(newest);
    } else {
      this.#lock = new Lock(this.#area, placement);
      this.#unheardViews = [...this.#olderViews];
      for (const { view } of this.#sightings) this.#lock.add(view);
    }
    this.#lock.refine();
  }
}
