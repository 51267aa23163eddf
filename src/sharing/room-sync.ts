import { computed, signal, type ReadonlySignal } from '@preact/signals';
import type * as Y from 'yjs';
import { holdsBack } from '../notes/documents.ts';
import type { Share } from '../notes/local-facts.ts';
import type { NoteId } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { areEqual } from '../text/equal.ts';
import { Channel } from './channel.ts';
import { Connection, FIRST_PATIENCE_MS } from './connection.ts';
import { Guard } from './document/guard.ts';
import { FROM_PEER } from './document/receiving.ts';
import { unsentNotes } from './document/unsent-notes.ts';
import type { Learning } from './files/lessons.ts';
import { endEarlier, findLater, sequelOf } from './generations.ts';
import { keysOf, type Keys } from './keys.ts';
import type { Person } from './presence.ts';
import { Progress } from './progress.ts';
import type { Ending } from './protocol/messages.ts';
import { Session, type ShareState } from './session.ts';
import type { FileStore, Network } from './surroundings.ts';
import { SharingError, isEnding, troubleOf } from './trouble.ts';
import { Backoff, Bell } from './waiting.ts';

const SAVE_PROGRESS_MS = 1000;
const MOST_PATIENCE_MS = 240_000;
// A connection that ends sooner counts as a failure, so that a relay which drops each one is not hammered.
const STEADY_MS = 10_000;

export interface SyncParts {
  readonly room: Room;
  readonly share: Share;
  readonly network: Network;
  readonly store: FileStore;
  readonly self: ReadonlySignal<Person>;
  readonly learning: ReadonlySignal<Learning>;
  /** What joining has just read, in place of whatever is stored. */
  readonly progress?: Progress;
  readonly onEnded: (why: 'stopped' | 'withdrawn') => void;
  /** The room goes on under other keys, which the relay has been seen to know. */
  readonly onSucceeded: (successor: Share) => void;
  /** For a failure on this device. */
  readonly onError: (error: unknown) => void;
}

/** Keeps one shared room in step with the relay, and connects again whenever it must. */
export class RoomSync {
  readonly share: Share;
  readonly #parts: SyncParts;
  readonly #guard: Guard;
  readonly #stopping = new AbortController();
  readonly #bell = new Bell();
  readonly #state = signal<ShareState>({ kind: 'connecting' });
  readonly #others = signal<readonly Person[]>([]);
  readonly #keys = signal<Keys | undefined>(undefined);
  readonly #progress = signal<Progress | undefined>(undefined);
  #session: Session | undefined;
  #token: string | undefined;
  /** The share that this device has asked the relay to put in this one's place. */
  #successor: Share | undefined;
  /** Whether Yjs is holding back some of the room's stored changes, for want of earlier ones. */
  #hasGaps: boolean;
  #saveTimer: ReturnType<typeof setTimeout> | undefined;

  readonly state: ReadonlySignal<ShareState> = this.#state;
  /** The other people who have the room open. */
  readonly others: ReadonlySignal<readonly Person[]> = this.#others;
  readonly shareId = computed(() => this.#keys.value?.id);
  readonly forReaders = computed(() => this.#keys.value?.forReaders);
  /** While something is wrong: the notes with changes that the relay has not stored. */
  readonly unsentNotes = computed((): ReadonlySet<NoteId> => {
    const { room } = this.#parts;
    const progress = this.#progress.value;
    if (this.#state.value.kind !== 'stalled' || !progress || this.share.role === 'read') return new Set();
    const unsent = unsentNotes(room.doc, progress.holdings);
    return new Set(room.everyNote.value.map(({ id }) => id).filter((id) => unsent.has(id)));
  });

  constructor(parts: SyncParts) {
    this.share = parts.share;
    this.#parts = parts;
    this.#guard = new Guard(parts.room.doc);
    this.#hasGaps = holdsBack(parts.room.doc);
    parts.room.doc.on('update', this.#onUpdate);
    parts.network.onChance(this.#bell.ring, this.#stopping.signal);
    this.#run().catch((error: unknown) => {
      parts.onError(error);
      this.#state.value = { kind: 'stalled', trouble: 'device' };
    });
  }

  /** Connects now if it is not connected. The token lets a relay that has lost the room make it again. */
  retry(token = this.#token): void {
    this.#token = token;
    this.#bell.ring();
  }

  /** How many of the room's files are on the relay, and not on this device. Rejects with a `SharingError`. */
  async countFilesOnlyOnRelay(): Promise<number> {
    return this.#connected().files.countOnlyOnRelay();
  }

  /**
   * Has the relay erase the share, and rejects with a `SharingError` if it has not. If its answer is lost, the next
   * connection finds out, and follows it.
   */
  async end(why: Ending, successor?: Share): Promise<'done' | 'unanswered'> {
    const id = successor && (await keysOf(successor)).id;
    const { connection } = this.#connected().channel;
    this.#successor = successor;
    try {
      await connection.ask('end', { why, successor: id });
    } catch (error) {
      if (connection.closed.aborted) return 'unanswered';
      throw error;
    }
    this.stop();
    return 'done';
  }

  stop(): void {
    if (this.#stopping.signal.aborted) return;
    this.#stopping.abort();
    this.#parts.room.doc.off('update', this.#onUpdate);
    this.#session?.channel.connection.close();
    this.#bell.ring();
    if (this.#saveTimer) this.#saveProgress();
  }

  readonly #onUpdate = (update: Uint8Array, origin: unknown, doc: Y.Doc, { local }: Y.Transaction): void => {
    // A peer's update can fill a gap in the stored log, and so free changes that the guard has not seen.
    const mayHoldMore = this.#hasGaps;
    this.#hasGaps = holdsBack(doc);
    if (origin === FROM_PEER && !mayHoldMore) return;
    this.#guard.follow(update);
    this.#session?.add(update, local);
    this.#showState();
  };

  #connected(): Session {
    const state = this.#state.peek();
    if (this.#session?.isCaughtUp) return this.#session;
    throw new SharingError(state.kind === 'stalled' ? state.trouble : 'unreachable');
  }

  async #run(): Promise<void> {
    const { room, store, onError } = this.#parts;
    const keys = await keysOf(this.share);
    const stored = await store.readProgress(room.id).catch(onError);
    const progress = this.#parts.progress ?? Progress.from(stored, keys.id, room.doc);
    this.#keys.value = keys;
    this.#progress.value = progress;
    const backoff = new Backoff(500, 20_000);
    let patienceMs = FIRST_PATIENCE_MS;
    while (!this.#stopping.signal.aborted) {
      const beganAtMs = performance.now();
      const error = await this.#connect(keys, progress, patienceMs).catch((reason: unknown) => reason);
      let trouble = troubleOf(error);
      if (isEnding(trouble) && !this.#stopping.signal.aborted)
        await this.#follow(trouble).catch((reason: unknown) => (trouble = troubleOf(reason)));
      if (this.#stopping.signal.aborted) return;
      if (trouble === 'device') onError(error);
      this.#state.value = { kind: 'stalled', trouble };
      // A relay allows few wrong guesses, and trying one again would use them up.
      if (trouble === 'token') this.#token = undefined;
      // On a slow line, the same wait would cut off the same transfer each time.
      if (trouble === 'silent') patienceMs = Math.min(MOST_PATIENCE_MS, 2 * patienceMs);
      if (performance.now() - beganAtMs > STEADY_MS) backoff.reset();
      await this.#bell.wait(backoff.nextMs());
    }
  }

  async #connect(keys: Keys, progress: Progress, patienceMs: number): Promise<never> {
    const connection = new Connection(this.#parts.network, keys, patienceMs);
    const session = new Session({
      ...this.#parts,
      channel: new Channel(connection, keys, progress.downloads),
      guard: this.#guard,
      progress,
      onNewLife: () => this.#findOtherWriters(),
      onChange: () => this.#onProgress(),
      onPeople: (others) => (this.#others.value = others),
    });
    this.#session = session;
    try {
      return await session.run(this.#token);
    } finally {
      connection.close();
      this.#session = undefined;
      this.#others.value = [];
    }
  }

  /** Goes where the room has gone, or gives it up. Either stops this. */
  async #follow(ending: Ending): Promise<void> {
    const { network, onEnded, onSucceeded } = this.#parts;
    const sequel = await sequelOf(network, this.share, ending, this.#successor);
    if (this.#stopping.signal.aborted) return;
    if (typeof sequel === 'string') onEnded(sequel);
    else onSucceeded(sequel);
  }

  /** The relay has lost this share, and may have forgotten that its link to read was withdrawn. */
  async #findOtherWriters(): Promise<void> {
    const { network } = this.#parts;
    if (await findLater(network, this.share)) {
      await this.#session?.channel.connection.ask('end', { why: 'renewed' });
      throw new SharingError('renewed');
    }
    await endEarlier(network, this.share);
  }

  /** The last trouble stays on show until a new connection has caught up. */
  #showState(): void {
    const session = this.#session;
    if (!session?.isCaughtUp || session.channel.connection.closed.aborted) return;
    const { state } = session;
    if (!areEqual(state, this.#state.peek())) this.#state.value = state;
  }

  #onProgress(): void {
    if (this.#stopping.signal.aborted) return;
    this.#showState();
    this.#saveTimer ??= setTimeout(() => this.#saveProgress(), SAVE_PROGRESS_MS);
  }

  #saveProgress(): void {
    const { room, store, onError } = this.#parts;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    store.saveProgress(room.id, this.#progress.peek()?.stored()).catch(onError);
  }
}
