import * as v from 'valibot';
import { isWhole } from '../../notes/documents.ts';
import type { RoomUpdate } from '../../notes/notebook.ts';
import { LOG_ID, withDatabase, write, type Database } from './database.ts';

const recordSchema = v.object({
  room: v.string(),
  update: v.pipe(
    v.instance(Uint8Array),
    v.check((bytes) => isWhole(bytes)),
  ),
  isLocal: v.optional(v.boolean()),
});

export interface LogRecord extends RoomUpdate {
  readonly key: number;
}

/** Every stored update to every room, oldest first. */
export interface Log {
  readonly id: unknown;
  readonly records: readonly LogRecord[];
  /** The keys of records that hold no update. */
  readonly damaged: readonly number[];
  /** The keys of records that the browser could not hand over, which may be for now only. */
  readonly unreadable: readonly number[];
}

const UNREADABLE = Symbol('unreadable');

async function readValues(database: Database): Promise<[number[], unknown[]]> {
  try {
    const { store, done } = database.transaction('updates');
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll(), done]);
    return [keys, values];
  } catch {
    // Chromium keeps a large value in a file of its own, and fails the whole request if one such file is gone.
    const keys = await database.getAllKeys('updates');
    return [keys, await Promise.all(keys.map((key) => database.get('updates', key).catch(() => UNREADABLE)))];
  }
}

/** Reads the whole log, and sorts out the records that are of no use. Rejects if the database cannot be opened. */
export function readLog(): Promise<Log> {
  return withDatabase(async (database) => {
    const [id, [keys, values]] = await Promise.all([database.get('settings', LOG_ID), readValues(database)]);
    const records: LogRecord[] = [];
    const damaged: number[] = [];
    const unreadable: number[] = [];
    for (const [index, key] of keys.entries()) {
      const value = values[index];
      if (v.is(recordSchema, value)) records.push({ ...value, key });
      else if (value === UNREADABLE) unreadable.push(key);
      else damaged.push(key);
    }
    return { id, records, damaged, unreadable };
  });
}

/** Writes the first record. It does nothing if there is one already, so two tabs cannot both begin the log. */
export function beginLog(first: RoomUpdate): Promise<void> {
  return write(['updates'], async ({ store }) => {
    const count = await store.count();
    if (count === 0) await store.add(first);
  });
}

/** Adds what `updatesFor` gives for the log that is there now, and resolves to that log's id once they are on disk. */
export async function appendToLog(updatesFor: (logId: unknown) => readonly RoomUpdate[]): Promise<unknown> {
  let id: unknown;
  await write(['updates', 'settings'], async (transaction) => {
    id = await transaction.objectStore('settings').get(LOG_ID);
    await Promise.all(updatesFor(id).map(async (update) => transaction.objectStore('updates').add(update)));
  });
  return id;
}

interface Rewrite {
  readonly setAside: readonly number[];
  readonly erase: readonly number[];
  readonly add: readonly RoomUpdate[];
}

/** Sets aside, erases and adds records in one transaction, so that a crash leaves either the old log or the new. */
export function rewriteLog({ setAside, erase, add }: Rewrite): Promise<void> {
  return write(['updates', 'damaged'], async (transaction) => {
    const updates = transaction.objectStore('updates');
    const damaged = transaction.objectStore('damaged');
    await Promise.all(setAside.map(async (key) => damaged.add(await updates.get(key), key)));
    await Promise.all([...setAside, ...erase].map(async (key) => updates.delete(key)));
    await Promise.all(add.map(async (update) => updates.add(update)));
  });
}
