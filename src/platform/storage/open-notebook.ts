import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import { gapFillers, localGapFillers, wholeOf } from '../../notes/documents.ts';
import { newId } from '../../notes/note.ts';
import { Notebook, firstRoom, isUntouched, type RoomUpdate } from '../../notes/notebook.ts';
import type { RoomId } from '../../notes/room.ts';
import { logFailure } from '../diagnostics/log.ts';
import { faultOf, type StorageFault } from './database.ts';
import { renewJournal } from './renew-journal.ts';
import { SaveQueue, type SaveState } from './save-queue.ts';
import { joinTabs } from './tab-lock.ts';
import { tidyStorage } from './tidy.ts';
import { appendToLog, beginLog, readLog, type Log } from './update-log.ts';

/** The notebook, and how its storage is doing. */
export interface StoredNotebook {
  readonly notebook: Notebook;
  readonly saveState: ReadonlySignal<SaveState>;
  /** Why the stored notes could not be read, or the latest change written. */
  readonly fault: ReadonlySignal<StorageFault | undefined>;
  /** Whether some of what was stored could not be read. */
  readonly isDamaged: boolean;
}

/** Applies updates to the notebook. Returns the rooms to which some could not be applied. */
function receiveAll(notebook: Notebook, updates: readonly RoomUpdate[]): Set<RoomId> {
  const hurt = new Set<RoomId>();
  const byRoom = new Map<RoomId, RoomUpdate[]>(updates.map(({ room }) => [room, []]));
  for (const update of updates) byRoom.get(update.room)!.push(update);
  batch(() => {
    for (const [id, own] of byRoom) {
      // In one transaction, a room reads its notes once and not after every key press.
      notebook.receiveTogether(id, () => {
        for (const update of own) {
          try {
            notebook.receive(update);
          } catch {
            hurt.add(id);
          }
        }
      });
    }
  });
  return hurt;
}

/** Reads the stored log into the notebook. `hurt` has the rooms of which a part is missing. */
async function readInto(notebook: Notebook): Promise<{ log: Log; hurt: Set<RoomId> }> {
  let log = await readLog();
  if (log.records.length === 0) {
    await beginLog(firstRoom());
    log = await readLog();
  }
  const hurt = receiveAll(notebook, log.records);
  // The local facts first, because they say whether a room is shared.
  for (const fillersOf of [localGapFillers, gapFillers]) {
    const fillers = notebook.allRooms.value.flatMap(fillersOf);
    receiveAll(notebook, fillers);
    for (const { room } of fillers) hurt.add(room);
  }
  return { log, hurt };
}

/** This device's notes, kept in step with IndexedDB and with other tabs. Without a database it works in memory. */
export async function openNotebook(): Promise<StoredNotebook> {
  const tabs = new BroadcastChannel('herenote-updates');
  const queue = new SaveQueue(save);
  const newNotebook = (): Notebook => new Notebook((update) => queue.add(update));
  const readFault = signal<StorageFault | undefined>(undefined);
  let notebook = newNotebook();
  let opened: { readonly logId: unknown } | undefined;
  let isDamaged = false;
  // Other tabs' updates wait until the log is read. Applied sooner, they would seem to follow a missing record.
  let heardEarly: RoomUpdate[] = [];
  tabs.onmessage = ({ data }: MessageEvent<RoomUpdate[]>) => {
    if (opened) receiveAll(notebook, data);
    else heardEarly.push(...data);
  };

  async function read(): ReturnType<typeof readInto> {
    heardEarly = [];
    const { log, hurt } = await readInto(notebook);
    receiveAll(notebook, heardEarly);
    opened = { logId: log.id };
    readFault.value = undefined;
    isDamaged ||= hurt.size + log.damaged.length + log.unreadable.length > 0;
    return { log, hurt };
  }

  async function save(updates: readonly RoomUpdate[]): Promise<void> {
    if (!opened) {
      // The earlier rooms are about to appear, and the person must stay in the one that they are writing in.
      notebook.chosenId.value = notebook.room.value.id;
      await read();
    }
    let written = updates;
    const logId = await appendToLog((id) => {
      // The site's data was cleared under this page. A change alone would mean nothing without all that came before.
      if (id !== opened?.logId) written = notebook.allRooms.value.filter((room) => !isUntouched(room)).flatMap(wholeOf);
      return written;
    });
    opened = { logId };
    // Only now, so that a tab that is just opening either reads these or hears of them.
    tabs.postMessage(written);
  }

  // If storage cannot be used, reading the notes says so.
  renewJournal().catch(console.warn);
  await joinTabs(async () => {
    const { log, hurt } = await read();
    const isRewritten = await tidyStorage(notebook, log, hurt);
    if (isRewritten) {
      notebook = newNotebook();
      opened = undefined;
    }
  });
  try {
    if (!opened) await read();
  } catch (error) {
    logFailure('Reading the notes', error);
    readFault.value = faultOf(error);
  }
  if (notebook.allRooms.value.length === 0) notebook.roomWithId(newId());

  addEventListener('beforeunload', (event) => {
    if (queue.state.value === 'failed') event.preventDefault();
  });
  const fault = computed(() => (queue.state.value === 'failed' ? faultOf(queue.error.value) : readFault.value));
  return { notebook, saveState: queue.state, fault, isDamaged };
}
