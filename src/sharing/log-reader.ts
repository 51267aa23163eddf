import type { Channel } from './channel.ts';
import type { Guard } from './document/guard.ts';
import type { Progress } from './progress.ts';
import { hex } from './protocol/bytes.ts';
import type { Answer, Page, SealedRecord } from './protocol/messages.ts';
import { SharingError } from './trouble.ts';

// A replay of an older record than these changes nothing either, and shows if anything was built on what it replaced.
const MOST_NUMBERS = 500;

interface ReaderParts {
  readonly channel: Channel;
  readonly guard: Guard;
  readonly progress: Progress;
  readonly greeting: Answer<'hello'>;
  /** Called whenever updates may have passed the guard. */
  readonly onRead: () => void;
}

/** Reads a share's log in order, through the guard, and keeps count of what it holds. */
export class LogReader {
  /** Whether some of what it has read builds on changes that the log lacks. */
  isIncomplete: boolean;
  readonly #parts: ReaderParts;
  /** The number of the last record that has been read or passed over. */
  #position: number;
  #head: number;
  /** Pages are read one after another. */
  #work: Promise<void> = Promise.resolve();

  constructor(parts: ReaderParts) {
    const { progress, greeting } = parts;
    this.#parts = parts;
    if (!greeting.isCursorKnown) progress.forgetLog();
    this.#position = progress.cursor?.number ?? 0;
    this.#head = greeting.head;
    this.isIncomplete = parts.guard.hasWaiting;
  }

  get position(): number {
    return this.#position;
  }

  /** Starts at the latest snapshot, and goes back to the one before if that cannot be read. */
  catchUp(): Promise<void> {
    const { progress, greeting } = this.#parts;
    return this.#inTurn(async () => {
      const start = this.#position;
      await this.#readFrom(Math.max(start, greeting.covered));
      const earliest = Math.max(start, greeting.erased);
      if (progress.unread === 0 || earliest >= greeting.covered) return;
      await this.#readFrom(earliest);
    });
  }

  /** For a page that the relay has sent by itself. */
  hear(page: Page): Promise<void> {
    return this.#inTurn(async () => {
      await this.#take(page);
      await this.#readOn();
    });
  }

  /** Resolves once the record with this number has been read. */
  reach(number: number): Promise<void> {
    return this.hear({ after: number, records: [], head: number });
  }

  /** For a record that is not yet stored. It counts for nothing, except that its change shows sooner. */
  async hearEarly(record: SealedRecord): Promise<void> {
    const { channel, guard, onRead } = this.#parts;
    const update = await channel.openEarly(record);
    if (!update || channel.connection.closed.aborted) return;
    guard.admit(update);
    onRead();
  }

  #inTurn(job: () => Promise<void>): Promise<void> {
    this.#work = this.#work.then(job);
    return this.#work;
  }

  async #readFrom(after: number): Promise<void> {
    const { progress } = this.#parts;
    if (after > this.#position) progress.unread = after;
    this.#position = after;
    await this.#readOn();
  }

  async #readOn(): Promise<void> {
    while (this.#position < this.#head) {
      const after = this.#position;
      await this.#take(await this.#parts.channel.connection.ask('read', { after }));
      if (this.#position === after) throw new SharingError('gone');
    }
  }

  async #take({ after, records, head }: Page): Promise<void> {
    const { channel, guard, progress, greeting, onRead } = this.#parts;
    this.#head = Math.max(this.#head, head);
    const fresh = after > this.#position ? [] : records.slice(this.#position - after);
    if (fresh.length === 0) return;
    const updates = await Promise.all(fresh.map((record) => channel.openRecord(record)));
    // Another connection may have begun, with the same guard and progress.
    channel.connection.closed.throwIfAborted();
    for (const [index, record] of fresh.entries()) {
      this.#position++;
      this.#count(record, updates[index]);
      progress.cursor = { epoch: greeting.epoch, number: this.#position, signature: record.signature.slice() };
    }
    this.isIncomplete = guard.hasWaiting;
    onRead();
  }

  #isReplayed({ signature }: SealedRecord): boolean {
    const { numbers } = this.#parts.progress;
    const key = hex(signature.subarray(0, 8));
    if (numbers.has(key)) return numbers.get(key) !== this.#position;
    const [oldest] = numbers.keys();
    if (oldest && numbers.size >= MOST_NUMBERS) numbers.delete(oldest);
    numbers.set(key, this.#position);
    return false;
  }

  #count(record: SealedRecord, update: Uint8Array | undefined): void {
    const { covers } = record;
    const { guard, progress } = this.#parts;
    // A snapshot that claims to cover what comes after it is from an earlier life of the log.
    const isInPlace = covers === undefined || covers < this.#position;
    if (!update || !isInPlace || this.#isReplayed(record) || !guard.admit(update)) {
      progress.unread = Math.max(progress.unread, this.#position);
      return;
    }
    progress.holdings.add(update);
    if (covers === undefined || covers < progress.covered) return;
    if (covers >= progress.unread) progress.unread = 0;
    progress.covered = covers;
    progress.snapshotBytes = update.length;
  }
}
