import { computed, signal, type ReadonlySignal } from '@preact/signals';
import * as v from 'valibot';
import * as Y from 'yjs';
import type { NoteId } from './note.ts';

const shareSchema = v.object({
  /** The keys, as they stand in a link. */
  code: v.string(),
  role: v.picklist(['edit', 'read']),
});
const endingSchema = v.picklist(['left', 'stopped', 'withdrawn']);
const newsSchema = v.picklist(['new', 'changed']);
const arrivalSchema = v.object({ state: v.string(), at: v.number() });

export type Share = v.InferOutput<typeof shareSchema>;
export type ShareEnding = v.InferOutput<typeof endingSchema>;
export type News = v.InferOutput<typeof newsSchema>;
/** When this device first found a note in some state, by its own clock. */
export type Arrival = v.InferOutput<typeof arrivalSchema>;

/** The entries of a map that fit a schema, as a signal. */
function entriesOf<Value>(map: Y.Map<unknown>, schema: v.GenericSchema<Value>): ReadonlySignal<Map<string, Value>> {
  const entries = signal(new Map<string, Value>());
  map.observe(() => {
    entries.value = new Map([...map].filter((entry): entry is [string, Value] => v.is(schema, entry[1])));
  });
  return entries;
}

/**
 * What only this device knows of a shared room. It is a second document, which is saved with the room's own and passed
 * between tabs, but never sent or exported. A room that has never been shared has nothing in it.
 */
export class LocalFacts {
  readonly doc = new Y.Doc();
  /** JPEG files by id. In a shared room they are kept out of the room's document, because they travel as files. */
  readonly pictures = this.doc.getMap<unknown>('pictures');
  /** The ids under which this device has written in the room's document since it was last tidied. */
  readonly writers = this.doc.getMap<unknown>('writers');
  readonly #shares = entriesOf(this.doc.getMap('share'), shareSchema);
  /** By code, so that a tab which hears of an old link's end cannot overwrite the new link. */
  readonly #endings = entriesOf(this.doc.getMap('endings'), endingSchema);

  readonly news: ReadonlySignal<ReadonlyMap<NoteId, News>> = entriesOf(this.doc.getMap('news'), newsSchema);
  readonly arrivals: ReadonlySignal<ReadonlyMap<NoteId, Arrival>> = entriesOf(
    this.doc.getMap('arrivals'),
    arrivalSchema,
  );

  /** The latest one, even if it has ended. */
  readonly share = computed(() => this.#shares.value.get('latest'));
  readonly ending = computed(() => this.share.value && this.#endings.value.get(this.share.value.code));

  beginShare(share: Share): void {
    this.doc.transact(() => {
      this.doc.getMap('share').set('latest', share);
      this.doc.getMap('endings').delete(share.code);
    });
  }

  endShare(code: string, why: ShareEnding): void {
    this.doc.getMap('endings').set(code, why);
  }

  /** A note that is new stays so, however often it changes. */
  addNews(id: NoteId, news: News): void {
    if (!this.news.peek().has(id)) this.doc.getMap('news').set(id, news);
  }

  clearNews(ids: Iterable<NoteId>): void {
    this.doc.transact(() => {
      for (const id of ids) this.doc.getMap('news').delete(id);
    });
  }

  setArrivals(arrivals: ReadonlyMap<NoteId, Arrival>): void {
    const stored = this.doc.getMap('arrivals');
    this.doc.transact(() => {
      stored.clear();
      for (const [id, arrival] of arrivals) stored.set(id, arrival);
    });
  }
}
