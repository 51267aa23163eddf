import { DEGREE, distance, dot } from '../../space/vector.ts';
import type { Camera } from '../camera.ts';
import { descriptorAt } from '../features/descriptors.ts';
import type { Feature, View } from '../features/features.ts';
import type { Kernels } from '../kernels.ts';
import { PointGrid } from '../memory/point-grid.ts';
import type { Point } from '../memory/point.ts';
import { thinnedTo } from '../memory/thinning.ts';
import { Calibration } from './calibration.ts';
import { pairViews } from './pairing.ts';
import { rangeOf, type Glimpse } from './ranging.ts';

// A picture taken nearer than this to one that was kept, and turned less, shows nothing new.
const NEW_VIEW_METERS = 0.06;
const NEW_VIEW_RADIANS = 6 * DEGREE;
// A black or smeared picture has fewer, and must not stand in the way of a good one from the same spot.
const LEAST_FEATURES = 20;
// This many pictures are held whole, while later ones may still say how far off their corners are, and what the lens is.
const OPEN_VIEWS = 60;
// The tracker has drifted too far since any earlier than these for their poses to be set beside a new one's.
const RECENT_VIEWS = 12;
const MOST_PARTNERS = 5;
const OVERLAP_COSINE = Math.cos(50 * DEGREE);
// Two pictures that share fewer corners than this share them by chance.
const LEAST_PAIRINGS = 12;
// A point whose distance is vaguer than this share, and which is not just far off, cannot be looked for from elsewhere.
const MOST_RANGE_ERROR = 0.3;
const FAR_NEARNESS_ERROR = 0.06;
// A long visit is thinned out to a little more than one room can keep, each time that it has gained a third.
const THINNED_POINTS = 60_000;
const MOST_POINTS = 80_000;
const MOST_CAMERAS = 2000;

/** A point of this visit. */
export interface SurveyedPoint extends Point {
  /** The lock whose area already has this point's surroundings, if any. That area does not need the point. */
  readonly knownTo: object | undefined;
}

interface OpenView {
  readonly view: View;
  /** For each feature, where else it has been seen. */
  readonly glimpses: Glimpse[][];
  readonly knownTo: (object | undefined)[];
}

function pointsOf({ view, glimpses, knownTo }: OpenView): SurveyedPoint[] {
  const { camera } = view;
  const { eye } = camera;
  return view.features.flatMap((feature, index): SurveyedPoint[] => {
    const { ray, grainRadians, contrast } = feature;
    const range = rangeOf({ feature, camera }, glimpses[index]!);
    // A corner that no second picture has shown may be noise, a reflection, or where two outlines happened to cross.
    if (!range || range.count < 2) return [];
    const { nearness, nearnessError } = range;
    if (nearnessError > Math.max(MOST_RANGE_ERROR * nearness, FAR_NEARNESS_ERROR)) return [];
    const descriptor = descriptorAt(view.descriptors, index);
    return [
      {
        eye,
        ray,
        nearness,
        nearnessError,
        grainRadians,
        contrast,
        descriptor,
        standing: 0,
        isDoubted: false,
        knownTo: knownTo[index],
      },
    ];
  });
}

/** What the camera learns during one visit, in the visit's frame, whichever room that turns out to be of. */
export class Survey {
  readonly #kernels: Kernels;
  readonly #cameras: Camera[] = [];
  readonly #open: OpenView[] = [];
  readonly #calibration = new Calibration();
  #closed: (readonly SurveyedPoint[])[] = [];
  #grid = new PointGrid();

  constructor(kernels: Kernels) {
    this.#kernels = kernels;
  }

  /** The pictures that are still held whole. */
  get held(): View[] {
    return this.#open.map(({ view }) => view);
  }

  /** The latest pictures, whose corners may not have a distance yet. */
  get recent(): View[] {
    return this.#open.slice(-RECENT_VIEWS).map(({ view }) => view);
  }

  /** Corrects a view's rays and depths by what the visit has shown of the camera. */
  calibrate(view: View): void {
    this.#calibration.admit(view);
  }

  /** Returns whether the view was new enough to learn from. */
  add(view: View): boolean {
    const isNew = !this.#cameras.some((camera) => camera.isNear(view.camera, NEW_VIEW_METERS, NEW_VIEW_RADIANS));
    if (!isNew || view.features.length < LEAST_FEATURES) return false;
    const added: OpenView = { view, glimpses: view.features.map(() => []), knownTo: [] };
    for (const partner of this.#partnersOf(view.camera)) this.#pair(added, partner);
    this.#cameras.push(view.camera);
    if (this.#cameras.length > MOST_CAMERAS) this.#cameras.shift();
    this.#open.push(added);
    this.#calibration.learnFrom(view, added.glimpses, this.held);
    if (this.#open.length > OPEN_VIEWS) this.#close(this.#open.shift()!);
    return true;
  }

  /** Forgets the latest views, for when the tracker may have jumped before they were taken. */
  forgetLatest(count: number): void {
    this.#open.splice(-count);
    this.#cameras.splice(-count);
  }

  /** Notes which features of a recent view `knower` has no use for. */
  markKnown(view: View, knower: object, known: ReadonlySet<Feature>): void {
    const open = this.#open.find((each) => each.view === view);
    if (!open) return;
    for (const [index, feature] of view.features.entries()) {
      if (known.has(feature)) open.knownTo[index] = knower;
    }
  }

  /** All that has been learned so far, picture by picture. */
  views(): (readonly SurveyedPoint[])[] {
    const fresh = new PointGrid();
    const open = this.#open.map((each) => this.#novelPoints(each, fresh));
    return [...this.#closed, ...open].filter((points) => points.length > 0);
  }

  /** The latest few share most corners with a new picture, and the farthest that overlap measure them best. */
  #partnersOf({ forward, eye }: Camera): OpenView[] {
    const overlapping = this.#open
      .slice(-RECENT_VIEWS)
      .filter(({ view }) => dot(view.camera.forward, forward) > OVERLAP_COSINE);
    const latest = overlapping.splice(-2);
    const meritOf = ({ view: { camera } }: OpenView): number =>
      Math.min(distance(camera.eye, eye), 0.5) * (dot(camera.forward, forward) - OVERLAP_COSINE);
    overlapping.sort((a, b) => meritOf(b) - meritOf(a));
    return [...latest, ...overlapping].slice(0, MOST_PARTNERS);
  }

  #pair(newer: OpenView, older: OpenView): void {
    const pairings = pairViews(this.#kernels, newer.view, older.view);
    if (pairings.length < LEAST_PAIRINGS) return;
    const glimpseOf = ({ view }: OpenView, index: number): Glimpse => ({
      feature: view.features[index]!,
      camera: view.camera,
    });
    for (const pairing of pairings) {
      newer.glimpses[pairing.newer]!.push(glimpseOf(older, pairing.older));
      older.glimpses[pairing.older]!.push(glimpseOf(newer, pairing.newer));
    }
  }

  #novelPoints(open: OpenView, grid: PointGrid): SurveyedPoint[] {
    const novel = pointsOf(open).filter(
      (point) => !this.#grid.hasLike(point) && (grid === this.#grid || !grid.hasLike(point)),
    );
    for (const point of novel) grid.add(point);
    return novel;
  }

  #close(open: OpenView): void {
    this.#closed.push(this.#novelPoints(open, this.#grid));
    const count = this.#closed.reduce((sum, points) => sum + points.length, 0);
    if (count <= MOST_POINTS) return;
    const views = this.#closed.map((points) => ({ id: 0, frame: '', tieErrorMeters: 0, points }));
    this.#closed = thinnedTo(THINNED_POINTS, views).map(({ points }) => points);
    this.#grid = new PointGrid();
    for (const point of this.#closed.flat()) this.#grid.add(point);
  }
}
