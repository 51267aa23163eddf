import * as Y from 'yjs';
import { holdsBack } from '../../notes/documents.ts';
import { inspect } from './inspection.ts';
import { WaitingRoom } from './waiting-room.ts';

/**
 * Yjs applies an update as it reads it, and cannot take it back. So a peer's is tried on a copy of the document first,
 * and is passed on only if all of it applies there, and is allowed.
 */
export class Guard {
  readonly #original: Y.Doc;
  readonly #waiting = new WaitingRoom();
  #copy: Y.Doc | undefined;
  #passed: Uint8Array[] = [];

  constructor(original: Y.Doc) {
    this.#original = original;
  }

  /** The original with all that has passed, and nothing that is held back. It is made when first needed. */
  get copy(): Y.Doc {
    if (this.#copy) return this.#copy;
    const copy = new Y.Doc();
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(this.#original));
    copy.store.pendingStructs = null;
    copy.store.pendingDs = null;
    for (const update of this.#passed) Y.applyUpdate(copy, update);
    this.#copy = copy;
    return copy;
  }

  get hasWaiting(): boolean {
    return !this.#waiting.isEmpty;
  }

  /** For each change to the original that did not come from here. */
  follow(update: Uint8Array): void {
    if (this.#copy) Y.applyUpdate(this.#copy, update);
    // It may build on changes that a peer's update has only just freed in the original.
    if (this.#copy && holdsBack(this.#copy)) this.#copy = undefined;
  }

  /** Returns whether the update is allowed, and with it those that had been waiting for it. */
  admit(update: Uint8Array): boolean {
    // Nearly every update comes in its turn, and need not be read beforehand.
    const outcome = this.hasWaiting ? 'too-soon' : this.#attempt([update]);
    if (outcome !== 'too-soon') return outcome === 'passed';
    // With no room to wait, it may still be the snapshot that all the others are waiting for.
    if (!this.#waiting.add(update) && this.#attempt([update]) !== 'passed') return false;
    const ready = this.#waiting.takeReady(this.copy);
    return ready.length === 0 || this.#attempt(ready) === 'passed';
  }

  /** The updates that have passed since the last call. They must be applied to the original at once, and together. */
  takePassed(): Uint8Array[] {
    return this.#passed.splice(0);
  }

  #attempt(updates: readonly Uint8Array[]): 'passed' | 'too-soon' | 'refused' {
    const { copy } = this;
    const applyAndInspect = ({ beforeState }: Y.Transaction): void => {
      for (const update of updates) Y.applyUpdate(copy, update);
      inspect(copy, beforeState);
    };
    this.#copy = undefined;
    try {
      Y.transact(copy, applyAndInspect, undefined, false);
    } catch {
      return 'refused';
    }
    if (holdsBack(copy)) return 'too-soon';
    this.#copy = copy;
    this.#passed.push(...updates);
    return 'passed';
  }
}
