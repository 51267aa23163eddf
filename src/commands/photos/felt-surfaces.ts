import type { DetectedPlane } from '../../space/choose-surface.ts';
import type { Pose } from '../../space/pose.ts';
import { cornersOf, type Extent } from '../../space/ray.ts';
import { distance } from '../../space/vector.ts';

// How far a surface is taken to go on round a point of it.
const PATCH: Extent = { left: -0.25, right: 0.25, bottom: -0.25, top: 0.25 };
const SPACING_METERS = 0.2;
const MOST_PATCHES = 400;

/** The spots at which hit tests have met a surface. Some phones tell nothing else of a room's shape. */
export class FeltSurfaces {
  #patches: DetectedPlane[] = [];

  /** Oldest first. */
  get patches(): readonly DetectedPlane[] {
    return this.#patches;
  }

  /** The pose's z axis is the surface's normal. */
  add(pose: Pose): void {
    if (this.#patches.some((patch) => distance(patch.pose.position, pose.position) < SPACING_METERS)) return;
    this.#patches.push({ pose, outline: cornersOf(pose, PATCH) });
    if (this.#patches.length > MOST_PATCHES) this.#patches.shift();
  }

  forget(): void {
    this.#patches = [];
  }
}
