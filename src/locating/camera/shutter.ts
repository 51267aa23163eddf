import { forwardOf, type Pose } from '../../space/pose.ts';
import { DEGREE, distance, dot } from '../../space/vector.ts';
import type { Pace } from '../../vision/recognition/protocol.ts';

interface Rests {
  /** From one answer until the next picture, while the phone is moving and while it is still. */
  readonly movingMs: number;
  readonly stillMs: number;
}

const RESTS: Readonly<Record<Pace | 'weary', Rests>> = {
  seeking: { movingMs: 50, stillMs: 1500 },
  learning: { movingMs: 150, stillMs: 3000 },
  weary: { movingMs: 600, stillMs: 5000 },
  resting: { movingMs: 1500, stillMs: 10_000 },
};
// A room that has not been found by now is not in view, or has changed. Going on at full pace would only drain the battery.
const WEARY_MS = 40_000;
// A picture taken while the phone turns faster than this is smeared and skewed, so a steadier one is waited for a little.
const SMEARING_TURN_A_SECOND = 60 * DEGREE;
const STEADYING_MS = 250;
const MOVED_METERS = 0.02;
const MOVED_COSINE = Math.cos(2 * DEGREE);

/** Decides when the next picture is worth its battery. */
export class Shutter {
  #pace: Pace = 'seeking';
  #seekingSinceMs: number | undefined;
  #answeredAtMs = -Infinity;
  #lastPose: Pose | undefined;
  #now: { readonly pose: Pose; readonly atMs: number } | undefined;
  #steadyAtMs = 0;

  /** Call it with every sample. */
  follow(pose: Pose, nowMs: number): void {
    const before = this.#now;
    // For small angles, the distance between two directions is the angle.
    const turned = before ? distance(forwardOf(before.pose), forwardOf(pose)) : 0;
    if (turned <= (SMEARING_TURN_A_SECOND * (nowMs - (before?.atMs ?? nowMs))) / 1000) this.#steadyAtMs = nowMs;
    this.#now = { pose, atMs: nowMs };
  }

  isDue(nowMs: number): boolean {
    const last = this.#lastPose;
    const pose = this.#now?.pose;
    if (!last || !pose) return true;
    const isWeary = nowMs - (this.#seekingSinceMs ?? nowMs) > WEARY_MS;
    const { movingMs, stillMs } = RESTS[isWeary ? 'weary' : this.#pace];
    const hasMoved =
      distance(last.position, pose.position) > MOVED_METERS || dot(forwardOf(last), forwardOf(pose)) < MOVED_COSINE;
    const waitMs = this.#steadyAtMs === nowMs ? 0 : STEADYING_MS;
    return nowMs - this.#answeredAtMs >= (hasMoved ? movingMs : stillMs) + waitMs;
  }

  /** Records that a picture from a pose has been dealt with. */
  answered(pose: Pose, pace: Pace, nowMs: number): void {
    this.#lastPose = pose;
    this.#pace = pace;
    this.#answeredAtMs = nowMs;
    this.#seekingSinceMs = pace === 'seeking' ? (this.#seekingSinceMs ?? nowMs) : undefined;
  }

  /** Makes the next picture due at once, for when something has changed. */
  wake(): void {
    this.#lastPose = undefined;
    this.#seekingSinceMs = undefined;
  }
}
