import { forwardOf, type Pose } from '../../space/pose.ts';
import { DEGREE, distance } from '../../space/vector.ts';

// Indoors the shutter is open for some 30 ms. Faster than these, a photo is smeared over several pixels.
const MOST_TURN_A_SECOND = 12 * DEGREE;
const MOST_METERS_A_SECOND = 0.35;

/** Whether a camera is held still enough for a sharp photo. */
export class Steadiness {
  isSteady = false;
  #last: { readonly pose: Pose; readonly atMs: number } | undefined;

  /** Call it with every sample. */
  follow(pose: Pose, nowMs: number): void {
    const last = this.#last;
    this.#last = { pose, atMs: nowMs };
    if (!last) return;
    const seconds = (nowMs - last.atMs) / 1000;
    // For small angles, the distance between two directions is the angle.
    const turned = distance(forwardOf(last.pose), forwardOf(pose));
    const moved = distance(last.pose.position, pose.position);
    this.isSteady = turned <= MOST_TURN_A_SECOND * seconds && moved <= MOST_METERS_A_SECOND * seconds;
  }
}
