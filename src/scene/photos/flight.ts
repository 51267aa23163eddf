import { quat } from 'gl-matrix';
import { Spring } from '../../space/spring.ts';
import { add, scale, subtract } from '../../space/vector.ts';
import type { Rig, Sight } from '../preview/preview-camera.ts';

// Slow enough to see which way the camera has gone.
const FLIGHT_SECONDS = 0.09;

function between(from: Sight, to: Sight, share: number): Sight {
  const orientation: [number, number, number, number] = [0, 0, 0, 1];
  quat.slerp(orientation, from.pose.orientation, to.pose.orientation, share);
  const position = add(from.pose.position, scale(subtract(to.pose.position, from.pose.position), share));
  return { pose: { position, orientation }, halfHeight: from.halfHeight + share * (to.halfHeight - from.halfHeight) };
}

/** Carries the camera from one rig to the next. The next is steered from the start. */
export class Flight implements Rig {
  readonly #progress = new Spring(1, FLIGHT_SECONDS);
  readonly #onAdvance: (seconds: number) => boolean;
  #from: Sight;
  #rig: Rig;

  /** `onAdvance` runs in each animation frame once the camera has moved, and returns whether the picture changed. */
  constructor(rig: Rig, onAdvance: (seconds: number) => boolean) {
    this.#rig = rig;
    this.#from = rig.sight;
    this.#onAdvance = onAdvance;
  }

  get sight(): Sight {
    const share = this.#progress.value;
    return share === 1 ? this.#rig.sight : between(this.#from, this.#rig.sight, share);
  }

  flyTo(rig: Rig): void {
    this.#from = this.sight;
    this.#rig = rig;
    this.#progress.jump(0);
    this.#progress.goal = 1;
  }

  jumpTo(rig: Rig): void {
    this.#rig = rig;
    this.#progress.jump(1);
  }

  advance(seconds: number): boolean {
    const changes = [this.#progress.advance(seconds), this.#rig.advance(seconds), this.#onAdvance(seconds)];
    return changes.includes(true);
  }

  orbit(rightPx: number, downPx: number): void {
    this.#rig.orbit(rightPx, downPx);
  }

  pan(rightPx: number, downPx: number): void {
    this.#rig.pan(rightPx, downPx);
  }

  aim(rightPx: number, downPx: number): void {
    if (this.#rig.aim) this.#rig.aim(rightPx, downPx);
    else this.#rig.pan(rightPx, downPx);
  }

  zoom(distanceFactor: number, x: number, y: number): void {
    // The rest of the gesture that pulled back would carry on past the overview.
    const isPullingOn = distanceFactor > 1 && this.#progress.value < 1;
    if (!isPullingOn) this.#rig.zoom(distanceFactor, x, y);
  }

  release(): void {
    this.#rig.release?.();
  }
}
