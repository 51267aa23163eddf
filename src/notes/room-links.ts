import { computed, signal, type ReadonlySignal } from '@preact/signals';
import * as v from 'valibot';
import type * as Y from 'yjs';
import { areEqual } from '../text/equal.ts';
import { edgeSchema, forestOf, linkSchema, type Edge, type Edges, type Links } from './frames.ts';
import { isId, newId, type FrameId } from './note.ts';

// No frame's id has a space.
const isJoin = (key: string): boolean => key.includes(' ');

/**
 * The links between a room's frames. The map `links` has one for each frame, as release 0.1 reads them. Any other goes
 * in `joins` under a key of its own, so that two devices which link the same frame at once both keep theirs.
 */
export class RoomLinks {
  readonly #links: Y.Map<unknown>;
  readonly #joins: Y.Map<unknown>;
  readonly #isShared: () => boolean;
  readonly #edges = signal<Edges>(new Map());

  /** In the same order on every device. */
  readonly edges: ReadonlySignal<Edges> = this.#edges;
  readonly forest: ReadonlySignal<Links> = computed(() => forestOf(this.#edges.value.values()));

  constructor(doc: Y.Doc, isShared: () => boolean) {
    this.#links = doc.getMap('links');
    this.#joins = doc.getMap('joins');
    this.#isShared = isShared;
    for (const map of [this.#links, this.#joins]) map.observe(() => this.#read());
    this.#read();
  }

  /** A key under which a new link of this frame replaces nothing. */
  freeKey(frame: FrameId): string {
    return this.#isShared() || this.#links.has(frame) ? `${frame} ${newId()}` : frame;
  }

  set(key: string, edge: Edge | undefined): void {
    const map = isJoin(key) ? this.#joins : this.#links;
    if (!edge) return map.delete(key);
    const { frame: _, ...link } = edge;
    const stored = isJoin(key) ? edge : link;
    if (!areEqual(stored, map.get(key))) map.set(key, stored);
  }

  #read(): void {
    const edges = new Map<string, Edge>();
    for (const frame of [...this.#links.keys()].sort()) {
      const link = this.#links.get(frame);
      if (isId(frame) && v.is(linkSchema, link)) edges.set(frame, { ...link, frame });
    }
    for (const key of [...this.#joins.keys()].sort()) {
      const edge = this.#joins.get(key);
      if (isJoin(key) && v.is(edgeSchema, edge)) edges.set(key, edge);
    }
    this.#edges.value = edges;
  }
}
