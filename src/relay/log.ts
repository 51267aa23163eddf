// A database that is down fails every request, and a line for each would fill the disk.
const QUIET_MS = 10_000;
const MOST_REMEMBERED = 100;

/** What went wrong, in one line. Never the whole error, whose other fields may quote a query's values. */
export function describeError(error: unknown): string {
  // Node fails with one of these, and no message, when a host name has several addresses.
  if (error instanceof AggregateError) return describeError(error.errors[0]);
  const message = error instanceof Error ? error.message : String(error);
  return message.split('\n')[0] ?? '';
}

/** The relay's log: a time and a sentence. Nothing that a device has sent belongs in it. */
export class Log {
  readonly #write: (line: string) => void;
  readonly #warnedAtMs = new Map<string, number>();

  constructor(write: (line: string) => void) {
    this.#write = write;
  }

  tell(sentence: string): void {
    this.#write(`${new Date().toISOString()} ${sentence}`);
  }

  /** As `tell`, but silent if it has just said the same. */
  warn(sentence: string): void {
    const nowMs = performance.now();
    if (nowMs - (this.#warnedAtMs.get(sentence) ?? -Infinity) < QUIET_MS) return;
    if (this.#warnedAtMs.size >= MOST_REMEMBERED) this.#warnedAtMs.clear();
    this.#warnedAtMs.set(sentence, nowMs);
    this.tell(sentence);
  }
}

/** Enough of a share's id to tell one room's lines from another's. */
export const roomName = (share: string): string => `Room ${share.slice(0, 8)}`;
