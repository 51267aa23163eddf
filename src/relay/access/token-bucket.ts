/** Limits a rate, and allows a burst. It starts full. */
export class TokenBucket {
  readonly #perMs: number;
  readonly #burst: number;
  #level: number;
  #measuredAtMs = performance.now();

  constructor(perSecond: number, burst: number) {
    this.#perMs = perSecond / 1000;
    this.#burst = burst;
    this.#level = burst;
  }

  get isEmpty(): boolean {
    const nowMs = performance.now();
    this.#level = Math.min(this.#burst, this.#level + (nowMs - this.#measuredAtMs) * this.#perMs);
    this.#measuredAtMs = nowMs;
    return this.#level < 1;
  }

  /** False if there is nothing to take. */
  take(): boolean {
    if (this.isEmpty) return false;
    this.#level -= 1;
    return true;
  }
}
