import * as v from 'valibot';
import type * as Y from 'yjs';
import type { Downloads } from './channel.ts';
import { ClockRanges } from './document/clock-ranges.ts';
import { Holdings } from './document/holdings.ts';
import { cursorSchema, type Bytes, type Cursor } from './protocol/messages.ts';

const ranges = v.map(v.number(), v.array(v.number()));
const storedSchema = v.object({
  share: v.string(),
  cursor: v.optional(cursorSchema),
  unread: v.number(),
  covered: v.number(),
  snapshotBytes: v.number(),
  written: ranges,
  deleted: ranges,
  numbers: v.map(v.string(), v.number()),
  unfinished: v.optional(v.object({ file: v.string() })),
  permit: v.optional(v.instance(Uint8Array)),
  had: v.set(v.string()),
  sharedViews: v.set(v.string()),
});

/** How far this device has got with one share. It only saves work: without it, all is read again. */
export class Progress {
  readonly share: string;
  /** The last record that has been read. */
  cursor: Cursor | undefined;
  /** The last record that was passed over or refused, and that no snapshot has since made up for. 0 if none. */
  unread = 0;
  /** Of the latest snapshot. */
  covered = 0;
  snapshotBytes = 0;
  /** What the records up to the cursor hold. */
  holdings = new Holdings();
  /** The numbers of the latest records, by the start of their signatures. One that comes under another is a replay. */
  numbers = new Map<string, number>();
  /** The file of a long record that is not yet in the log. Its update is not stored, so after a restart it is erased. */
  unfinished: { readonly file: string; readonly update?: Uint8Array } | undefined;
  /** The parts that have come of files which were cut off. They are not stored. */
  readonly downloads: Downloads = new Map();
  permit: Bytes | undefined;
  /** The paths of the files that have been here. One that the person has erased is not fetched again. */
  had = new Set<string>();
  /** The learned views that are in some lesson already. */
  sharedViews = new Set<string>();

  constructor(share: string) {
    this.share = share;
  }

  /** Keeps only what still holds: the share may be another by now, and the document may have lost a stored change. */
  static from(stored: unknown, share: string, doc: Y.Doc): Progress {
    const progress = new Progress(share);
    if (!v.is(storedSchema, stored)) return progress;
    const holdings = new Holdings(new ClockRanges(stored.written), new ClockRanges(stored.deleted));
    if (!Holdings.ofDocument(doc).includes(holdings)) return progress;
    const { cursor, unread, covered, snapshotBytes, permit, had, sharedViews, numbers, unfinished } = stored;
    Object.assign(progress, { had, sharedViews });
    if (stored.share === share)
      Object.assign(progress, { cursor, unread, covered, snapshotBytes, permit, holdings, numbers, unfinished });
    return progress;
  }

  /** For a relay that has been emptied or restored. */
  forgetLog(): void {
    this.cursor = undefined;
    this.unread = 0;
    this.covered = 0;
    this.numbers.clear();
    this.holdings = new Holdings();
  }

  stored(): v.InferOutput<typeof storedSchema> {
    const { share, cursor, unread, covered, snapshotBytes, permit, had, sharedViews, numbers } = this;
    const unfinished = this.unfinished && { file: this.unfinished.file };
    const { written, deleted } = this.holdings;
    const log = { cursor, unread, covered, snapshotBytes, written: written.bounds, deleted: deleted.bounds };
    return structuredClone({ share, permit, had, sharedViews, numbers, unfinished, ...log });
  }
}
