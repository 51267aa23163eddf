import { computed, signal } from '@preact/signals';
import type { ArSample } from '../../locating/ar-sample.ts';
import type { DriftMap } from '../../space/drift.ts';
import { Grip } from '../../space/grip.ts';
import type { Projection } from '../../space/lens.ts';
import { compose, invert, poseFacing, rightOf, type Pose } from '../../space/pose.ts';
import { assumeSurface, poseOnSurface } from '../../space/surface.ts';
import { cross, level, subtract } from '../../space/vector.ts';

const SIZES = { least: 0.3, most: 3 };
// A plain wall or ceiling often gives no surface, and the roll need not lie on one exactly.
const ASSUMED_METERS = 1.5;
// The sine of a tilt. A hand or a head that is tilted by less means to be level.
const LEVEL_WITHIN = 0.35;

/** How a spot was seen when it was tapped. The roll is fitted to that view. */
export interface Sight {
  /** In the frame of the spot's pose. */
  readonly viewer: Pose;
  readonly projection: Projection;
}

export interface Spot {
  /** On the surface, and facing where the person was when they put it there. */
  readonly pose: Pose;
  /** What pinching has made of it. It starts at 1. */
  readonly size: number;
  readonly sight: Sight;
  /** How a note would lie there, in the frame of `pose`. Fingers move the roll along that plane. */
  readonly surface: Pose;
}

/** The pose and the surface of a spot that lies somewhere and faces a viewer. */
function facing(lying: Pose, viewer: Pose): Pick<Spot, 'pose' | 'surface'> {
  const back = subtract(viewer.position, lying.position);
  const right = rightOf(viewer);
  const up = cross(back, Math.abs(right[1]) < LEVEL_WITHIN ? level(right) : right);
  const pose = poseFacing(lying.position, back, up);
  return { pose, surface: compose(invert(pose), lying) };
}

/** Where the roll plays in AR. A tap puts it on a surface, a drag slides it, and a pinch resizes and turns it. */
export class RollSpot {
  isTracked = false;
  readonly #drift: DriftMap;
  /** In the visit's frame. */
  readonly #spot = signal<Spot | undefined>(undefined);
  /** While fingers are on it, in session coordinates. */
  #held: { readonly grip: Grip; readonly spot: Spot } | undefined;

  readonly isChosen = computed(() => this.#spot.value !== undefined);
  readonly footholds = computed(() => (this.#spot.value ? [this.#spot.value.pose.position] : []));

  constructor(drift: DriftMap) {
    this.#drift = drift;
  }

  /** In session coordinates. */
  get now(): Spot | undefined {
    const spot = this.#spot.peek();
    if (this.#held) return this.#held.spot;
    return spot && this.isTracked ? { ...spot, pose: this.#drift.toSession(spot.pose) } : undefined;
  }

  clear(): void {
    this.#held = undefined;
    this.#spot.value = undefined;
  }

  onSample(sample: ArSample): void {
    const { taps, contacts, viewer, view } = sample;
    const tap = taps.at(-1);
    const { now } = this;
    if (tap) {
      const tapped = tap.surface ?? assumeSurface(tap.ray, ASSUMED_METERS);
      const { pose, surface } = facing(poseOnSurface(tapped, viewer), viewer);
      const sight = { viewer: compose(invert(pose), viewer), projection: Array.from(view.projection) };
      this.#put({ pose, surface, size: 1, sight });
    } else if (now && contacts.some(({ hasMoved }) => hasMoved)) this.#follow(now, sample);
    else if (now && this.#held) this.#put(now);
  }

  #follow(spot: Spot, { contacts, viewer }: ArSample): void {
    const grip =
      this.#held?.grip ?? new Grip(compose(spot.pose, spot.surface), spot.size, SIZES, contacts[0]!.firstRay);
    grip.follow(contacts, viewer);
    // A drag keeps it facing the person, on whatever surface it comes to. Two fingers turn it as they like.
    const moved = grip.hasPinched ? { pose: compose(grip.pose, invert(spot.surface)) } : facing(grip.pose, viewer);
    this.#held = { grip, spot: { ...spot, ...moved, size: grip.size } };
  }

  #put(spot: Spot): void {
    this.#held = undefined;
    this.#spot.value = { ...spot, pose: compose(this.#drift.visitFromSession(spot.pose.position), spot.pose) };
  }
}
