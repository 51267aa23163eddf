import { distance, mean, type Vec3 } from '../../space/vector.ts';
import type { DescriptorIndex } from '../features/descriptor-index.ts';
import { DESCRIPTOR_BYTES } from '../features/descriptors.ts';
import type { View } from '../features/features.ts';
import { patchOf, positionOf, speckOf, type LearnedView, type Point } from '../memory/point.ts';

// Looking in this many bins finds all but a few hundredths of the good matches, in a twelfth of the time.
const BINS = 10;

/** A learned point, ready to be looked for. */
export interface AreaPoint extends Point {
  /** Its place in the area's list, and among its descriptors. */
  readonly index: number;
  readonly position: Vec3;
  readonly speck: number;
  readonly patch: number;
  /** How much more loosely it is tied to the notes than the area's best points are. */
  readonly slackMeters: number;
}

/** Its fields are named one by one, since an object that is made by spreading is slower to read. */
const areaPointOf = (point: Point, index: number, slackMeters: number): AreaPoint => ({
  eye: point.eye,
  ray: point.ray,
  nearness: point.nearness,
  nearnessError: point.nearnessError,
  grainRadians: point.grainRadians,
  contrast: point.contrast,
  descriptor: point.descriptor,
  standing: point.standing,
  isDoubted: point.isDoubted,
  index,
  position: positionOf(point),
  speck: speckOf(point),
  patch: patchOf(point),
  slackMeters,
});

/** All that is learned in frames which are linked to one another, in their root frame. It is found as a whole. */
export class Area {
  /** View by view. */
  readonly views: readonly (readonly AreaPoint[])[];
  readonly points: readonly AreaPoint[];
  readonly descriptors: Uint8Array;
  /** Of its best points. */
  readonly tieErrorMeters: number;
  /** Half of its points are within this of their middle. */
  readonly radiusMeters: number;

  readonly #index: DescriptorIndex;
  readonly #likest = new WeakMap<View, Int32Array>();

  /** `indexOf` is given the points' descriptors, unless it has indexed the same ones already. */
  constructor(views: readonly LearnedView[], indexOf: (descriptors: Uint8Array) => DescriptorIndex) {
    this.tieErrorMeters = Math.min(...views.map(({ tieErrorMeters }) => tieErrorMeters));
    let count = 0;
    this.views = views.map(({ points, tieErrorMeters }) => {
      const slackMeters = Math.sqrt(tieErrorMeters ** 2 - this.tieErrorMeters ** 2);
      const first = count;
      count += points.length;
      return points.map((point, index) => areaPointOf(point, first + index, slackMeters));
    });
    this.points = this.views.flat();
    this.descriptors = new Uint8Array(DESCRIPTOR_BYTES * count);
    for (const { descriptor, index } of this.points) this.descriptors.set(descriptor, DESCRIPTOR_BYTES * index);
    this.#index = indexOf(this.descriptors);
    const positions = this.points.map(({ position }) => position);
    const middle = mean(positions);
    this.radiusMeters = Float32Array.from(positions, (position) => distance(position, middle)).sort()[count >> 1] ?? 0;
  }

  /** For each of a view's looks, the points that look most like it, as `findNearest` lists them. */
  likestTo(view: View): Int32Array {
    if (!this.#likest.has(view)) this.#likest.set(view, this.#index.search(view.looks, BINS));
    return this.#likest.get(view)!;
  }
}
