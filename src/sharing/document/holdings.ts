import * as Y from 'yjs';
import { ClockRanges } from './clock-ranges.ts';

type DeleteSet = ReturnType<typeof Y.createDeleteSet>;

/** Which of a document's changes something holds, such as the relay's log. Yjs counts no deletions, so both are kept. */
export class Holdings {
  readonly written: ClockRanges;
  readonly deleted: ClockRanges;

  constructor(written = new ClockRanges(), deleted = new ClockRanges()) {
    this.written = written;
    this.deleted = deleted;
  }

  static ofDocument({ store }: Y.Doc): Holdings {
    const holdings = new Holdings();
    for (const client of store.clients.keys()) holdings.written.add(client, 0, Y.getState(store, client));
    holdings.#addDeletions(Y.createDeleteSetFromStructStore(store));
    return holdings;
  }

  static ofUpdate(update: Uint8Array): Holdings {
    const holdings = new Holdings();
    holdings.add(update);
    return holdings;
  }

  add(update: Uint8Array): void {
    const { structs, ds } = Y.decodeUpdate(update);
    for (const struct of structs) {
      const { client, clock } = struct.id;
      if (!(struct instanceof Y.Skip)) this.written.add(client, clock, clock + struct.length);
    }
    this.#addDeletions(ds);
  }

  /** A copy that also holds an update. */
  with(update: Uint8Array): Holdings {
    const [written, deleted] = [this.written, this.deleted].map(
      ({ bounds }) => new ClockRanges(structuredClone(bounds)),
    );
    const holdings = new Holdings(written, deleted);
    holdings.add(update);
    return holdings;
  }

  includes(other: Holdings): boolean {
    return this.written.includes(other.written) && this.deleted.includes(other.deleted);
  }

  /** An update with all of a document that is not held here, and maybe more. */
  lackingOf(doc: Y.Doc): Uint8Array {
    const clocks = new Map([...this.written.bounds.keys()].map((client) => [client, this.written.wholeUpTo(client)]));
    return Y.encodeStateAsUpdate(doc, Y.encodeStateVector(clocks));
  }

  #addDeletions({ clients }: DeleteSet): void {
    for (const [client, ranges] of clients) {
      for (const { clock, len } of ranges) this.deleted.add(client, clock, clock + len);
    }
  }
}
