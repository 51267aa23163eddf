// Quick enough to feel attached to the finger, slow enough to hide the steps between input events.
const RESPONSE_SECONDS = 0.05;
// Nearer to its goal than this, it jumps there. It would otherwise never arrive, and the scene would never rest.
const AT_REST = 1e-4;

/** A critically damped value: input sets `goal`, and `value` follows. */
export class Spring {
  goal: number;
  value: number;
  readonly #responseSeconds: number;
  #velocity = 0;

  constructor(value: number, responseSeconds = RESPONSE_SECONDS) {
    this.#responseSeconds = responseSeconds;
    this.goal = value;
    this.value = value;
  }

  /** Goes to a value at once, and rests there. */
  jump(value: number): void {
    this.goal = value;
    this.value = value;
    this.#velocity = 0;
  }

  /**
   * Moves on by some seconds, and returns whether it moved. After `Infinity` it has arrived. The motion is solved
   * exactly, so it is the same however often this is called.
   */
  advance(seconds: number): boolean {
    const offset = this.value - this.goal;
    if (offset === 0 && this.#velocity === 0) return false;
    if (seconds === Infinity || Math.abs(offset) + Math.abs(this.#velocity) * this.#responseSeconds < AT_REST) {
      this.jump(this.goal);
      return true;
    }
    const decay = Math.exp(-seconds / this.#responseSeconds);
    const slope = this.#velocity + offset / this.#responseSeconds;
    this.value = this.goal + (offset + slope * seconds) * decay;
    this.#velocity = (this.#velocity - (slope * seconds) / this.#responseSeconds) * decay;
    return true;
  }
}

/** Advances every one, and returns whether any moved. */
export function advanceAll(springs: readonly Spring[], seconds: number): boolean {
  let hasAnyMoved = false;
  for (const spring of springs) {
    const hasMoved = spring.advance(seconds);
    hasAnyMoved ||= hasMoved;
  }
  return hasAnyMoved;
}
