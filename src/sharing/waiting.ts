/** Resolves after a time, or as soon as `signal` is aborted. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : ms);
    signal.addEventListener('abort', end);
  });
}

/** Waits that double after each failure. Each is partly random, so that devices do not all come back at once. */
export class Backoff {
  readonly #firstMs: number;
  readonly #longestMs: number;
  #failures = 0;

  constructor(firstMs: number, longestMs: number) {
    this.#firstMs = firstMs;
    this.#longestMs = longestMs;
  }

  nextMs(): number {
    const ms = Math.min(this.#longestMs, this.#firstMs * 2 ** this.#failures);
    this.#failures++;
    return ms * (0.5 + Math.random() / 2);
  }

  reset(): void {
    this.#failures = 0;
  }
}

/** Wakes a loop. A ring while the loop is busy is remembered, so that none is missed. */
export class Bell {
  #ringing = new AbortController();

  get hasRung(): boolean {
    return this.#ringing.signal.aborted;
  }

  readonly ring = (): void => this.#ringing.abort();

  /** Resolves at the next ring, or after `ms`. */
  async wait(ms?: number): Promise<void> {
    const { signal } = this.#ringing;
    if (ms !== undefined) await pause(ms, signal);
    else if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.#ringing = new AbortController();
  }
}
