import { computed, effect, type ReadonlySignal } from '@preact/signals';
import { LIMITS } from '../../notes/exchange/limits.ts';
import type { Room } from '../../notes/room.ts';
import type { Channel } from '../channel.ts';
import type { Progress } from '../progress.ts';
import type { FileStore } from '../surroundings.ts';
import { troubleOf, type Trouble } from '../trouble.ts';
import { Backoff, Bell } from '../waiting.ts';
import { jpegsOf, referencesOf, type Jpeg } from './jpegs.ts';
import { giveLesson, lessonsOf, takeLesson, type Learning, type LessonParts } from './lessons.ts';
import { Shelf } from './shelf.ts';

interface FileParts {
  readonly room: Room;
  readonly channel: Channel;
  readonly store: FileStore;
  readonly progress: Progress;
  readonly learning: ReadonlySignal<Learning>;
  /** Whether this device and the relay have the same document, so that a file which it does not name is unused. */
  readonly isInStep: () => boolean;
  /** Whether the room is full, so that unused files must go at once. */
  readonly isPressed: () => boolean;
  /** Called whenever `isIdle`, `left` or `trouble` may have changed. */
  readonly onChange: () => void;
}

// A device may be about to name a file that it has only just sent.
const SPARED_MS = 86_400_000;

type Transfer = () => Promise<void>;

/** Sends the files that the relay lacks, and fetches those that this device does. */
export class FileSync {
  /** How many transfers are still to do, or have failed. */
  left = 0;
  trouble: Trouble | undefined;
  readonly #parts: FileParts;
  readonly #shelf: Shelf;
  readonly #bell = new Bell();
  /** The paths of files that are no pictures. They are not fetched again over this connection. */
  readonly #refused = new Set<string>();
  #isBusy = true;

  constructor(parts: FileParts) {
    this.#parts = parts;
    this.#shelf = new Shelf(parts.channel);
  }

  get isIdle(): boolean {
    return !this.#isBusy && !this.#bell.hasRung;
  }

  readonly lookAgain = (): void => {
    this.#bell.ring();
    this.#parts.onChange();
  };

  /** Lasts as long as the connection. */
  async run(): Promise<void> {
    const { closed } = this.#parts.channel.connection;
    const backoff = new Backoff(1000, 600_000);
    this.#watch(closed);
    while (!closed.aborted) {
      this.#isBusy = true;
      this.trouble = await this.#pass().catch(troubleOf);
      this.#isBusy = false;
      this.#parts.onChange();
      if (!this.trouble) backoff.reset();
      await this.#bell.wait(this.trouble && backoff.nextMs());
    }
  }

  /** How many of the room's files the relay has, and this device has not. */
  async countOnlyOnRelay(): Promise<number> {
    const { room, store, channel, progress } = this.#parts;
    const shelf = new Shelf(channel);
    const jpegs = (await jpegsOf(room, store)).filter(({ isHere }) => !isHere).map(({ path }) => path);
    const hasMemory = (await store.readLearned(room.id)) !== undefined;
    const lessons = [...lessonsOf(room).keys()].filter((path) => !hasMemory || !progress.had.has(path));
    await shelf.list();
    const areShelved = await Promise.all([...jpegs, ...lessons].map((path) => shelf.has(path)));
    return areShelved.filter(Boolean).length;
  }

  #watch(closed: AbortSignal): void {
    const { room, store, learning } = this.#parts;
    const needs = computed(() => `${learning.value} ${referencesOf(room)}`);
    let known = needs.peek();
    const stop = effect(() => {
      if (needs.value === known) return;
      known = needs.value;
      this.lookAgain();
    });
    const lessons = lessonsOf(room);
    lessons.observe(this.lookAgain);
    room.local.pictures.observe(this.lookAgain);
    store.onStored(this.lookAgain, closed);
    closed.addEventListener('abort', () => {
      stop();
      lessons.unobserve(this.lookAgain);
      room.local.pictures.unobserve(this.lookAgain);
      this.#bell.ring();
    });
  }

  /** One file that fails does not hold up the others. Resolves to the last trouble, if there was any. */
  async #pass(): Promise<Trouble | undefined> {
    const { room, store, channel, progress, isInStep, isPressed, onChange } = this.#parts;
    // Before the listing, because a lesson is named only once it is on the relay.
    const lessons = [...lessonsOf(room).keys()];
    const jpegs = await jpegsOf(room, store);
    const paths = [...jpegs.map(({ path }) => path), ...lessons];
    await this.#shelf.list();
    progress.had = new Set(paths.filter((path) => progress.had.has(path)));
    const mayErase = this.#shelf.mayWrite && !this.#bell.hasRung && (isInStep() || isPressed());
    if (mayErase) await this.#shelf.eraseExcept(paths, isPressed() ? -1 : SPARED_MS);

    const ofJpegs = await Promise.all(jpegs.map((jpeg) => this.#transferOf(jpeg)));
    const transfers = [...ofJpegs.filter((each) => each !== undefined), ...(await this.#lessonTransfers(lessons))];
    let trouble: Trouble | undefined;
    this.left = transfers.length;
    for (const transfer of transfers) {
      channel.connection.closed.throwIfAborted();
      onChange();
      const failure = await transfer().then(() => undefined, troubleOf);
      if (failure) trouble = failure;
      else this.left--;
    }
    return trouble;
  }

  async #transferOf(jpeg: Jpeg): Promise<Transfer | undefined> {
    const { had } = this.#parts.progress;
    const { path, isHere, isErasable } = jpeg;
    const isShelved = await this.#shelf.has(path);
    if (isHere && isErasable) had.add(path);
    if (isHere) return !isShelved && this.#shelf.mayWrite ? () => this.#send(jpeg) : undefined;
    return isShelved && !had.has(path) && !this.#refused.has(path) ? () => this.#fetch(jpeg) : undefined;
  }

  async #send(jpeg: Jpeg): Promise<void> {
    const contents = await jpeg.read();
    if (contents) await this.#shelf.put(jpeg.path, contents);
  }

  async #fetch(jpeg: Jpeg): Promise<void> {
    const contents = await this.#shelf.get(jpeg.path, LIMITS.pictureBytes);
    let keep: Transfer | undefined;
    try {
      keep = contents && jpeg.check(contents);
    } catch {
      this.#refused.add(jpeg.path);
    }
    await keep?.();
  }

  async #lessonTransfers(paths: readonly string[]): Promise<Transfer[]> {
    const { progress, learning } = this.#parts;
    if (learning.peek() === 'in-use') return [];
    const parts: LessonParts = { ...this.#parts, shelf: this.#shelf };
    const transfers: Transfer[] = [];
    let isAnyLost = false;
    for (const path of paths) {
      const isShelved = await this.#shelf.has(path);
      if (progress.had.has(path)) isAnyLost ||= !isShelved;
      else if (isShelved && learning.peek() === 'on') transfers.push(() => takeLesson(parts, path));
    }
    if (this.#shelf.mayWrite) transfers.push(() => giveLesson(parts, isAnyLost));
    return transfers;
  }
}
