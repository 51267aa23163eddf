import type { ReadonlySignal } from '@preact/signals';
import * as Y from 'yjs';
import { fillersFor } from '../notes/documents.ts';
import type { Room } from '../notes/room.ts';
import { wipeErased } from '../notes/tidying/shared.ts';
import type { Channel } from './channel.ts';
import type { Push } from './connection.ts';
import type { Guard } from './document/guard.ts';
import { receive } from './document/receiving.ts';
import { FileSync } from './files/file-sync.ts';
import type { Learning } from './files/lessons.ts';
import { LogReader } from './log-reader.ts';
import { LogWriter } from './log-writer.ts';
import { Presence, type Person } from './presence.ts';
import type { Progress } from './progress.ts';
import type { FileStore } from './surroundings.ts';
import { troubleOf, type Trouble } from './trouble.ts';

/** `shared` means that the relay has stored all that is here, and that all which it has is here too. */
export type ShareState =
  | { readonly kind: 'connecting' | 'sending' | 'shared' }
  | { readonly kind: 'files'; readonly left: number }
  | { readonly kind: 'stalled'; readonly trouble: Trouble };

export interface SessionParts {
  readonly room: Room;
  readonly channel: Channel;
  readonly guard: Guard;
  readonly progress: Progress;
  readonly store: FileStore;
  readonly self: ReadonlySignal<Person>;
  readonly learning: ReadonlySignal<Learning>;
  /** Awaited by a writer, before it sends anything, if the relay has made the share anew since it was last here. */
  readonly onNewLife: () => Promise<void>;
  /** Called whenever `state` or the progress may have changed. */
  readonly onChange: () => void;
  readonly onPeople: (others: readonly Person[]) => void;
}

// However many peers ask, and however often, a snapshot is made for them at most this often.
const HEALING_REST_MS = 50_000;

/** Keeps a room and the relay in step for as long as one connection lasts. */
export class Session {
  readonly files: FileSync;
  readonly #parts: SessionParts;
  readonly #presence: Presence;
  #reader: LogReader | undefined;
  #writer: LogWriter | undefined;
  #isCaughtUp = false;
  #wasLacking = false;
  #healedAtMs = -Infinity;

  constructor(parts: SessionParts) {
    const { channel, self, onPeople } = parts;
    this.#parts = parts;
    this.files = new FileSync({
      ...parts,
      isInStep: () => !this.#lack() && this.#writer?.isIdle === true,
      isPressed: () => !this.#lack() && [this.#writer?.trouble, this.files.trouble].includes('room-full'),
    });
    this.#presence = new Presence({
      channel,
      self: () => self.peek(),
      isLacking: () => this.#lack() !== undefined,
      onLackingPeer: () => this.#heal(),
      onChange: onPeople,
    });
  }

  get channel(): Channel {
    return this.#parts.channel;
  }

  get isCaughtUp(): boolean {
    return this.#isCaughtUp;
  }

  get state(): ShareState {
    if (!this.#isCaughtUp) return { kind: 'connecting' };
    const trouble = this.#writer?.trouble ?? this.files.trouble ?? this.#lack();
    if (trouble) return { kind: 'stalled', trouble };
    if (this.#writer?.isIdle === false) return { kind: 'sending' };
    return this.files.isIdle ? { kind: 'shared' } : { kind: 'files', left: this.files.left };
  }

  /** For each change to the document that did not come from the relay. */
  add(update: Uint8Array, isOwn: boolean): void {
    this.#writer?.add(update, isOwn);
  }

  /** It never resolves, and rejects with the reason once the connection has closed. */
  async run(token: string | undefined): Promise<never> {
    const { room, channel, progress, self, onChange } = this.#parts;
    const { connection, keys } = channel;
    const missed: Push[] = [];
    connection.onPush = (push) => missed.push(push);
    const create = keys.signer && { token, permit: progress.permit };
    const greeting = await connection.greet({ cursor: progress.cursor, create });
    progress.permit = greeting.permit?.slice();
    const isSameLog = progress.cursor?.epoch === greeting.epoch;
    if (keys.signer && progress.cursor && !isSameLog) await this.#parts.onNewLife();

    const reader = new LogReader({ ...this.#parts, greeting, onRead: () => this.#onRead() });
    await reader.catchUp();
    connection.closed.throwIfAborted();
    this.#reader = reader;
    this.#fillOwnGaps();
    // A log that is being filled again may still lack what the others have done.
    if (keys.signer && isSameLog && !this.#lack()) wipeErased(room, Date.now());
    this.#writer = keys.signer && new LogWriter({ ...this.#parts, doc: room.doc, reader });
    this.#isCaughtUp = true;
    connection.onPush = (push) => this.#hear(push);
    for (const push of missed) this.#hear(push);

    const running = [this.#presence.run(), this.files.run()];
    if (this.#writer) running.push(this.#writer.run());
    const stopCalling = self.subscribe(() => this.#presence.call());
    onChange();
    await Promise.all(running).finally(stopCalling);
    throw connection.closed.reason;
  }

  /** Why this device may lack something that was sent. */
  #lack(): Trouble | undefined {
    if (this.#parts.progress.unread > 0) return 'unreadable';
    return this.#reader?.isIncomplete ? 'incomplete' : undefined;
  }

  #onRead(): void {
    const { room, guard, onChange } = this.#parts;
    receive(room, guard.takePassed());
    const isLacking = this.#lack() !== undefined;
    if (isLacking && !this.#wasLacking && this.#isCaughtUp) this.#presence.call();
    this.#wasLacking = isLacking;
    onChange();
  }

  /** A change that this device made, that its storage lost and that the relay has not got, is nowhere. */
  #fillOwnGaps(): void {
    const { room, progress } = this.#parts;
    if (progress.unread > 0) return;
    const fillers = fillersFor(room.doc, (client) => room.local.writers.has(`${client}`));
    for (const filler of fillers) Y.applyUpdate(room.doc, filler);
  }

  #heal(): void {
    if (this.#lack() || performance.now() - this.#healedAtMs < HEALING_REST_MS) return;
    this.#healedAtMs = performance.now();
    this.#writer?.askForSnapshot();
  }

  #hear(push: Push): void {
    const giveUp = (error: unknown): void => this.#parts.channel.connection.close(troubleOf(error));
    if (push.type === 'records') this.#reader!.hear(push.page).catch(giveUp);
    else if (push.type === 'early') this.#reader!.hearEarly(push.record).catch(giveUp);
    else if (push.type === 'file') this.files.lookAgain();
    else if (push.type === 'fleeting') this.#presence.hear(push.from, push.sealed);
    else this.#presence.hearLeft(push.from);
  }
}
