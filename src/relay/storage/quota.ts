import type { Limits } from '../limits.ts';
import { Refused } from '../refused.ts';
import type { ShareRow } from './shares.ts';

// A row's keys and signature. Without this, empty records would be free.
const ROW_BYTES = 128;
// Files that hold records, over a room's limit on files.
const SPARE_FILES = 100;

/** What bytes are for. A `file` is a picture, a photo or what a camera has learned. */
export type Use = 'file' | 'record' | 'snapshot';

// Pictures stop first, so that words still fit. Snapshots stop last, since it takes two of them to shrink a log.
const SHARE_OF_QUOTA: Record<Use, number> = { file: 0.9, record: 1, snapshot: 1.25 };

export const bytesCharged = (sealed: Uint8Array): number => sealed.length + ROW_BYTES;

/** Throws `Refused` if the share has no space for that many more bytes. */
export function demandBytes(share: ShareRow, bytes: number, use: Use, limits: Limits): void {
  if (share.bytes + bytes > limits.roomBytes * SHARE_OF_QUOTA[use]) throw new Refused('room-full');
}

/** Throws `Refused` if the share may not start another file. */
export function demandAnotherFile(share: ShareRow, use: Use, limits: Limits): void {
  if (share.files >= limits.roomFiles + (use === 'file' ? 0 : SPARE_FILES)) throw new Refused('room-full');
}
