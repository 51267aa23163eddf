import type { Pose } from '../../space/pose.ts';
import { distance } from '../../space/vector.ts';

const SPACING_METERS = 0.15;
const MOST_HITS = 400;

/** The spots at which the middle of the screen has met a plane, as the phone has moved about. */
export class HitTrail {
  #hits: readonly Pose[] = [];

  get hits(): readonly Pose[] {
    return this.#hits;
  }

  /** The pose's z axis is the surface's normal. */
  add(hit: Pose): void {
    const isNew = this.#hits.every(({ position }) => distance(position, hit.position) > SPACING_METERS);
    if (isNew) this.#hits = [...this.#hits.slice(1 - MOST_HITS), hit];
  }

  forget(): void {
    this.#hits = [];
  }
}
