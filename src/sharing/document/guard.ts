import * as Y from 'yjs';
import { holdsBack } from '../../notes/documents.ts';
import { inspect } from './inspection.ts';

// Changes that wait for earlier ones are few, and do so for a moment. Any more are an attempt to fill the memory.
const MOST_WAITING_BYTES = 16_000_000;

/** Takes out of a document what Yjs has held back in it, as updates. */
function takeHeldBack({ store }: Y.Doc): Uint8Array[] {
  const heldBack = [store.pendingStructs?.update, store.pendingDs].filter((update) => update instanceof Uint8Array);
  store.pendingStructs = null;
  store.pendingDs = null;
  return heldBack.map((update) => Y.convertUpdateFormatV2ToV1(update));
}

/**
 * Yjs applies an update as it reads it, and cannot take it back. So a peer's is tried on a copy of the document first,
 * and only what it did there is passed on.
 */
export class Guard {
  readonly #original: Y.Doc;
  #copy: Y.Doc | undefined;
  #passed: Uint8Array[] = [];
  /** Changes that came before those that they build on. They are inspected when those have come. */
  #waiting: Uint8Array[] = [];

  constructor(original: Y.Doc) {
    this.#original = original;
  }

  /** The original with all that has passed, and nothing that is held back. It is made when first needed. */
  get copy(): Y.Doc {
    if (this.#copy) return this.#copy;
    const copy = new Y.Doc();
    for (const update of [Y.encodeStateAsUpdate(this.#original), ...this.#passed]) Y.applyUpdate(copy, update);
    takeHeldBack(copy);
    this.#copy = copy;
    return copy;
  }

  get hasWaiting(): boolean {
    return this.#waiting.length > 0;
  }

  /** For each change to the original that did not come from here. */
  follow(update: Uint8Array): void {
    if (this.#copy) Y.applyUpdate(this.#copy, update);
  }

  /** Returns whether the update is allowed, and with it those that had been waiting for it. */
  admit(update: Uint8Array): boolean {
    const earlier = this.#waiting;
    const heldBack = this.#attempt(update);
    if (!heldBack) return false;
    const stillHeldBack = this.hasWaiting ? this.#attempt(Y.mergeUpdates(earlier)) : [];
    const waiting = [...heldBack, ...(stillHeldBack ?? [])];
    const fits = waiting.reduce((sum, { length }) => sum + length, 0) <= MOST_WAITING_BYTES;
    this.#waiting = fits ? waiting : [];
    return fits && stillHeldBack !== undefined;
  }

  /** The updates that have passed since the last call. They must be applied to the original at once. */
  takePassed(): Uint8Array[] {
    return this.#passed.splice(0);
  }

  /** Returns what was held back, or nothing if the change is not allowed. */
  #attempt(update: Uint8Array): Uint8Array[] | undefined {
    const { copy } = this;
    const done: Uint8Array[] = [];
    const keep = (part: Uint8Array): void => void done.push(part);
    const applyAndInspect = ({ beforeState }: Y.Transaction): void => {
      Y.applyUpdate(copy, update);
      inspect(copy, beforeState);
      // What is held back has not been inspected, so then only the rest may pass.
      if (holdsBack(copy)) copy.on('update', keep);
      else keep(update);
    };
    try {
      Y.transact(copy, applyAndInspect, undefined, false);
    } catch {
      this.#copy = undefined;
      return undefined;
    }
    copy.off('update', keep);
    this.#passed.push(...done);
    return takeHeldBack(copy);
  }
}
