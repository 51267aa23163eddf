// What the camera has learned of rooms, in an export. herenote.json does not name these files, so an older Herenote
// passes over them, and one that is missing or damaged costs only a lining up.
import { readMemory, unpackView, writeMemory, type PackedView } from '../../vision/memory/format.ts';
import { thinned } from '../../vision/memory/thinning.ts';
import type { RoomId } from '../room.ts';

export const learnedPath = (room: RoomId): string => `learned/${room}.bin`;

export const keyOfView = ({ frame, id }: PackedView): string => `${frame} ${id}`;

/** None for bytes that are missing or damaged. */
export function viewsOrNone(bytes: Uint8Array | undefined): PackedView[] {
  try {
    return bytes ? readMemory(bytes) : [];
  } catch {
    return [];
  }
}

/** What to store of a room after an import: this device's views and the file's others. Throws a `MemoryError` for a bad file. */
export function mergeLearned(ours: Uint8Array | undefined, theirs: Uint8Array): Uint8Array {
  const own = viewsOrNone(ours);
  const known = new Set(own.map(keyOfView));
  const added = readMemory(theirs).filter((view) => !known.has(keyOfView(view)));
  if (!ours || own.length === 0) return theirs;
  return added.length === 0 ? ours : writeMemory(thinned([...own, ...added].map(unpackView)));
}
