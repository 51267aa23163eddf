import * as Y from 'yjs';
import { holdsBack } from '../notes/documents.ts';
import { append } from './appending.ts';
import type { Channel } from './channel.ts';
import type { Guard } from './document/guard.ts';
import { Holdings } from './document/holdings.ts';
import type { LogReader } from './log-reader.ts';
import type { Progress } from './progress.ts';
import { troubleOf, type Trouble } from './trouble.ts';
import { Backoff, Bell, pause } from './waiting.ts';

// Another tab sends its own changes. This one does so only if that has not happened after a while.
const OTHER_TAB_MS = 3000;
// A newcomer checks a signature for each record after the snapshot, and a snapshot is the whole room again.
const LEAST_RECORDS_A_SNAPSHOT = 50;
const SNAPSHOT_BYTES_A_RECORD = 2000;
// A snapshot waits for a pause in the writing, unless it is this many times overdue.
const PAUSE_MS = 1500;
const MOST_OVERDUE = 8;

interface WriterParts {
  readonly doc: Y.Doc;
  readonly channel: Channel;
  readonly reader: LogReader;
  readonly guard: Guard;
  readonly progress: Progress;
  /** Called whenever `isIdle` or `trouble` may have changed. */
  readonly onChange: () => void;
}

/** Sends whatever the relay's log lacks, one record at a time, and now and then a snapshot. */
export class LogWriter {
  /** Why the last record was refused. */
  trouble: Trouble | undefined;
  readonly #parts: WriterParts;
  readonly #bell = new Bell();
  readonly #backoff = new Backoff(1000, 300_000);
  /** The changes that wait, and those on their way. */
  readonly #unsent: Uint8Array[] = [];
  #borrowed: { readonly update: Uint8Array; readonly dueAtMs: number }[] = [];
  #isSnapshotAsked = false;
  /** The number of the last record that was sent from here. */
  #lastSent = 0;
  #lastSnapshotTried = 0;

  /** The reader must have caught up. */
  constructor(parts: WriterParts) {
    const { doc, guard, progress, channel } = parts;
    this.#parts = parts;
    channel.connection.closed.addEventListener('abort', this.#bell.ring);
    const all = Holdings.ofDocument(doc);
    if (progress.holdings.includes(all)) return;
    // A long record that was cut off goes on first, however much has been written since.
    const begun = progress.unfinished?.update;
    const promised = begun ? progress.holdings.with(begun) : progress.holdings;
    if (begun && !this.#isHeld(begun)) this.#unsent.push(begun);
    if (!promised.includes(all)) this.#unsent.push(promised.lackingOf(holdsBack(doc) ? guard.copy : doc));
  }

  /** Whether the relay has stored every change that is here. */
  get isIdle(): boolean {
    return this.#unsent.length === 0 && this.#borrowed.every(({ update }) => this.#isHeld(update));
  }

  add(update: Uint8Array, isOwn: boolean): void {
    if (isOwn) this.#unsent.push(update);
    else this.#borrowed.push({ update, dueAtMs: performance.now() + OTHER_TAB_MS });
    this.#bell.ring();
  }

  /** For a peer that could not read some record. */
  askForSnapshot(): void {
    this.#isSnapshotAsked = true;
    this.#bell.ring();
  }

  /** Lasts as long as the connection. */
  async run(): Promise<void> {
    const { closed } = this.#parts.channel.connection;
    while (!closed.aborted) {
      this.#adoptBorrowed();
      if (this.#isSnapshotAsked || this.#overdue() > MOST_OVERDUE) await this.#snapshot();
      if (this.#unsent.length > 0) await this.#send();
      else await this.#rest();
    }
  }

  #isHeld(update: Uint8Array): boolean {
    return this.#parts.progress.holdings.includes(Holdings.ofUpdate(update));
  }

  #adoptBorrowed(): void {
    const now = performance.now();
    const unheld = this.#borrowed.filter(({ update }) => !this.#isHeld(update));
    for (const { update, dueAtMs } of unheld) if (dueAtMs <= now) this.#unsent.push(update);
    this.#borrowed = unheld.filter(({ dueAtMs }) => dueAtMs > now);
  }

  /** From 1, a snapshot is due. It falls to whoever wrote last, so that devices seldom both make one. */
  #overdue(): number {
    const { reader, progress } = this.#parts;
    if (this.#lastSent === 0 || this.#lastSent < reader.position) return 0;
    const since = reader.position - Math.max(progress.covered, this.#lastSnapshotTried);
    return since / Math.max(LEAST_RECORDS_A_SNAPSHOT, progress.snapshotBytes / SNAPSHOT_BYTES_A_RECORD);
  }

  async #rest(): Promise<void> {
    const hasPlans = this.#overdue() >= 1 || this.#borrowed.length > 0;
    const restedAtMs = performance.now() + PAUSE_MS / 2;
    await this.#bell.wait(hasPlans ? PAUSE_MS : undefined);
    const hasPaused = this.#unsent.length === 0 && performance.now() > restedAtMs;
    if (hasPaused && this.#overdue() >= 1) await this.#snapshot();
  }

  async #send(): Promise<void> {
    const { channel, reader, progress, onChange } = this.#parts;
    const count = this.#unsent[0] === progress.unfinished?.update ? 1 : this.#unsent.length;
    const update = count === 1 ? this.#unsent[0]! : Y.mergeUpdates(this.#unsent);
    try {
      this.#lastSent = await append(channel, progress, update);
    } catch (error) {
      return this.#holdOff(troubleOf(error));
    }
    await reader.reach(this.#lastSent);
    this.#unsent.splice(0, count);
    this.trouble = undefined;
    this.#backoff.reset();
    onChange();
  }

  async #holdOff(trouble: Trouble): Promise<void> {
    const { channel, onChange } = this.#parts;
    if (channel.connection.closed.aborted) return;
    // The second of two snapshots lets the relay erase all that came before the first.
    if (trouble === 'room-full' && this.trouble === undefined) await this.#snapshot().then(() => this.#snapshot());
    this.trouble = trouble;
    onChange();
    await pause(this.#backoff.nextMs(), channel.connection.closed);
  }

  /** Never past a record that is unread or waiting, which would then be erased. If it fails, the log is only longer. */
  async #snapshot(): Promise<void> {
    const { channel, reader, guard, progress } = this.#parts;
    this.#isSnapshotAsked = false;
    this.#lastSnapshotTried = reader.position;
    if (progress.unread > 0 || guard.hasWaiting || reader.position === 0) return;
    if (progress.unfinished?.update || channel.connection.closed.aborted) return;
    const number = await append(channel, progress, Y.encodeStateAsUpdate(guard.copy), reader.position).catch(() => 0);
    // A snapshot that was cut off is not worth going on with.
    progress.unfinished &&= { file: progress.unfinished.file };
    await reader.reach(number);
  }
}
