// What tidying may take from any room.
import { picturesIn } from '../markdown/markdown.ts';
import { BIN_DAYS, DAY_MS } from '../note.ts';
import { isUntouched, type RoomUpdate } from '../notebook.ts';
import type { Room } from '../room.ts';

/** How one room is to be tidied. */
export interface Tidying {
  /** Whether it would take or change anything, besides making the log shorter. */
  readonly isDue: boolean;
  /** The keys of the photos that the room may still need. */
  readonly photos: ReadonlySet<string>;
  /** The updates that replace all of the room's. The room itself is left as it is. */
  rewritten(): RoomUpdate[];
}

export const isPastBin = (since: number | undefined, now: number): boolean => now - (since ?? now) > BIN_DAYS * DAY_MS;

/** Whether a room can be erased: it was never used, or its time in the bin is up. */
export const isRoomSpent = (room: Room, now: number): boolean =>
  isUntouched(room) || isPastBin(room.details.value.deletedAt, now);

/** Those of `pictures` that only the `spent` notes use, or none. */
export function unusedPictures(room: Room, pictures: Iterable<string>, spent: ReadonlySet<string>): Set<string> {
  // The raw records are searched, because one that is not a valid note is kept too, and needs its pictures.
  const kept = [...room.doc.getMap('notes')].filter(([id]) => !spent.has(id));
  const used = new Set(picturesIn(JSON.stringify(kept)));
  return new Set([...pictures].filter((id) => !used.has(id)));
}
