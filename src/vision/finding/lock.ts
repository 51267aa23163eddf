import { DEGREE, distance, type Vec3 } from '../../space/vector.ts';
import type { Warp } from '../../space/warp.ts';
import type { View } from '../features/features.ts';
import type { Area } from './area.ts';
import { errorAt, warpOf } from './bending.ts';
import { check } from './checking.ts';
import { agreeingWith } from './consensus.ts';
import { fitFully, testimoniesOf, type Testimony } from './fit.ts';
import type { Match, Sighting } from './matching.ts';
import type { Placement } from './misfit.ts';
import { Tally } from './tally.ts';

// This many matches turn up by chance in a picture of something else.
const CHANCE_MATCHES = 8;
// With fewer corners than this, a picture is too dark or smeared to say that anything is missing.
const LEAST_FEATURES = 100;
const MOST_MATCHES = 200;
const MOST_SIGHTINGS = 60;
// Until it rests on this many pictures, each further one makes it noticeably better.
const SETTLED_SIGHTINGS = 20;
// This many pictures running, each without a trace of this many points that it should show, hint at a jump of the tracker.
const BEWILDERING_VIEWS = 5;
const BEWILDERING_POINTS = 150;
const SAME_VIEW_METERS = 0.03;
const SAME_VIEW_RADIANS = 3 * DEGREE;

export const isSameView = (a: View, b: View): boolean => a.camera.isNear(b.camera, SAME_VIEW_METERS, SAME_VIEW_RADIANS);

/** The sighting that adds least: the older of the two that are most alike. */
function spareOf(sightings: readonly Sighting[]): Sighting {
  let spare = sightings[0]!;
  let leastGap = Infinity;
  for (const [index, older] of sightings.entries()) {
    for (const { view } of sightings.slice(index + 1)) {
      const { eye, forward } = older.view.camera;
      const gap = distance(eye, view.camera.eye) + distance(forward, view.camera.forward);
      if (gap >= leastGap) continue;
      spare = older;
      leastGap = gap;
    }
  }
  return spare;
}

/** One answer to where an area is, which each further picture tests and refines. */
export class Lock {
  readonly area: Area;
  readonly tally = new Tally();
  #placement: Placement;
  #sightings: Sighting[] = [];
  #testimonies: Testimony[] | undefined;
  #warp: Warp | undefined;
  #blankViews: View[] = [];

  constructor(area: Area, placement: Placement) {
    this.area = area;
    this.#placement = placement;
  }

  get placement(): Placement {
    return this.#placement;
  }

  /** The different pictures that have shown the area. */
  get sightings(): readonly Sighting[] {
    return this.#sightings;
  }

  /** Only once there are sightings. */
  get warp(): Warp {
    this.#warp ??= warpOf(this.#placement, this.#heard());
    return this.#warp;
  }

  get isSettled(): boolean {
    return this.#sightings.length >= SETTLED_SIGHTINGS;
  }

  /** Whether the area has stopped being where it was, since this last returned true. */
  takeBewilderment(): boolean {
    if (this.#blankViews.length < BEWILDERING_VIEWS) return false;
    this.#blankViews = [];
    return true;
  }

  /** How far out the warp is likely to be at a stored point, in metres. */
  errorAt(point: Vec3): number {
    return errorAt(point, this.#placement, this.#heard());
  }

  /** Returns the matches that show the area in this view, or none if they are too few to mean anything. */
  add(view: View): readonly Match[] {
    const checked = check(view, this.area, this.#placement);
    const { matches } = agreeingWith(this.#placement, [checked])[0]!;
    const isShown = matches.length > CHANCE_MATCHES;
    if (!isShown && view.features.length < LEAST_FEATURES) return [];
    this.tally.add(checked, matches);
    if (!isShown) {
      const isNewBlank =
        checked.expected.filter(({ isSure }) => isSure).length >= BEWILDERING_POINTS &&
        !this.#blankViews.some((other) => isSameView(other, view));
      if (isNewBlank) this.#blankViews.push(view);
      return [];
    }
    this.#blankViews = [];
    // The newer of two pictures from one spot has the tracker's latest idea of it.
    this.#sightings = this.#sightings.filter((other) => !isSameView(other.view, view));
    this.#sightings.push({ view, matches: checked.matches.slice(0, MOST_MATCHES) });
    if (this.#sightings.length > MOST_SIGHTINGS)
      this.#sightings.splice(this.#sightings.indexOf(spareOf(this.#sightings)), 1);
    this.#forgetResults();
    return matches;
  }

  /** Counts what an older picture showed and lacked. The tracker has drifted since, so it has no say in the placement. */
  hear(view: View): void {
    if (view.features.length < LEAST_FEATURES) return;
    const checked = check(view, this.area, this.#placement);
    this.tally.add(checked, agreeingWith(this.#placement, [checked])[0]!.matches);
  }

  /** Fits the placement to all the sightings. */
  refine(): void {
    this.#placement = fitFully(this.#sightings, this.#placement);
    this.#forgetResults();
  }

  #forgetResults(): void {
    this.#testimonies = undefined;
    this.#warp = undefined;
  }

  #heard(): Testimony[] {
    this.#testimonies ??= testimoniesOf(this.#sightings, this.#placement);
    return this.#testimonies;
  }
}
