import type { Notebook } from '../../notes/notebook.ts';
import type { Room, RoomId } from '../../notes/room.ts';
import { isRoomSpent } from '../../notes/tidying/spent.ts';
import { tidyingOf } from '../../notes/tidying/tidying.ts';
import { failureOf } from '../diagnostics/log.ts';
import { eraseLearnedExcept } from './learned.ts';
import { erasePhotosExcept } from './photos.ts';
import { rewriteLog, type Log } from './update-log.ts';

// About two notes' typing. Fewer take no time to read, and a room with many pictures is slow to write.
const MOST_RECORDS = 200;

/**
 * Compacts the log, sets damaged records aside, and erases what is spent. It must run with no other tab open, and
 * before anything can be undone in this one. If it returns true, the notebook is out of date and must be read again.
 */
export async function tidyStorage(notebook: Notebook, log: Log, hurt: ReadonlySet<RoomId>): Promise<boolean> {
  // A record that could not be read today may be read tomorrow, and may need what would be erased now.
  if (log.unreadable.length > 0) return false;
  const now = Date.now();
  const keysOf = (rooms: readonly Room[]): number[] => {
    const ids = new Set(rooms.map(({ id }) => id));
    return log.records.filter(({ room }) => ids.has(room)).map(({ key }) => key);
  };
  const rooms = notebook.allRooms.value;
  const tidyings = new Map(rooms.map((room) => [room, tidyingOf(room, now)]));
  const needsWork = (room: Room): boolean => {
    const recordCount = keysOf([room]).length;
    if (recordCount === 0) return false;
    return recordCount > MOST_RECORDS || hurt.has(room.id) || tidyings.get(room)!.isDue;
  };

  const kept = rooms.filter((room) => !isRoomSpent(room, now));
  // Not waited for: the notes must open whatever state that database is in.
  eraseLearnedExcept(new Set(kept.map(({ id }) => id))).catch(failureOf('Erasing learned rooms'));
  await erasePhotosExcept(new Set([...tidyings.values()].flatMap(({ photos }) => [...photos])));

  const stale = rooms.filter(needsWork);
  if (stale.length + log.damaged.length === 0) return false;
  await rewriteLog({
    setAside: [...log.damaged, ...keysOf(stale.filter(({ id }) => hurt.has(id)))],
    erase: keysOf(stale.filter(({ id }) => !hurt.has(id))),
    add: stale.flatMap((room) => tidyings.get(room)!.rewritten()),
  });
  return true;
}
