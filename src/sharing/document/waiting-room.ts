import * as Y from 'yjs';
import { ClockRanges } from './clock-ranges.ts';

// Updates that wait for earlier ones are few, and do so for a moment. Any more are an attempt to fill the memory.
const MOST_BYTES = 16_000_000;
const MOST_UPDATES = 500;

interface Waiting {
  readonly update: Uint8Array;
  readonly written: ClockRanges;
  /** For each writer, the clock before which all of its changes must be there. */
  readonly needs: ReadonlyMap<number, number>;
}

function waitingOf(update: Uint8Array): Waiting {
  const { structs, ds } = Y.decodeUpdate(update);
  const written = new ClockRanges();
  const needs = new Map<number, number>();
  const need = (client: number, end: number): void => void needs.set(client, Math.max(end, needs.get(client) ?? 0));
  for (const struct of structs.filter((each) => !(each instanceof Y.Skip))) {
    const { client, clock } = struct.id;
    written.add(client, clock, clock + struct.length);
    need(client, clock);
    const neighbours = struct instanceof Y.Item ? [struct.origin, struct.rightOrigin, struct.parent] : [];
    for (const id of neighbours) if (id instanceof Y.ID) need(id.client, id.clock + 1);
  }
  for (const [client, ranges] of ds.clients) for (const { clock, len } of ranges) need(client, clock + len);
  return { update, written, needs };
}

/** Those that lack nothing which the document or one of the others has. Two can each build on a part of the other. */
function readyAmong(candidates: readonly Waiting[], doc: Y.Doc): readonly Waiting[] {
  const offered = new ClockRanges();
  for (const { written } of candidates) for (const range of written) offered.add(...range);
  const isMet = ([client, end]: [number, number]): boolean => {
    const known = Y.getState(doc.store, client);
    return end <= known || offered.has(client, known, end);
  };
  const ready = candidates.filter(({ needs }) => [...needs].every(isMet));
  return ready.length === candidates.length ? ready : readyAmong(ready, doc);
}

/**
 * Updates that have come before those that they build on. Each waits whole. Yjs would make its deletions at once, and a
 * note would then be without a field, or a word, until the rest came.
 */
export class WaitingRoom {
  #waiting: readonly Waiting[] = [];

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  /** Returns false if the update is damaged, or there is no room for it. */
  add(update: Uint8Array): boolean {
    const bytes = this.#waiting.reduce((sum, each) => sum + each.update.length, update.length);
    if (bytes > MOST_BYTES || this.#waiting.length >= MOST_UPDATES) return false;
    try {
      this.#waiting = [...this.#waiting, waitingOf(update)];
      return true;
    } catch {
      return false;
    }
  }

  /** Takes out the updates that can now be applied to a document together. */
  takeReady(doc: Y.Doc): Uint8Array[] {
    const ready = new Set(readyAmong(this.#waiting, doc));
    this.#waiting = this.#waiting.filter((each) => !ready.has(each));
    return Array.from(ready, ({ update }) => update);
  }
}
