// What the camera has learned of rooms. It has a database of its own, so that the notes' database keeps its version,
// and a worker can write here without touching it.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { RoomId } from '../../notes/room.ts';
import { announceStored } from './stored-files.ts';

interface Schema extends DBSchema {
  rooms: { key: RoomId; value: unknown };
}

const NAME = 'herenote-learned';
const VERSION = 1;

/** The work of the session that is ending, which the next reader must wait for. */
let lastWrite: Promise<unknown> = Promise.resolve();

/** Holds this page's later calls back until `writing`, in a worker, is over. */
export function awaitWriter(writing: Promise<unknown>): void {
  lastWrite = Promise.allSettled([lastWrite, writing]);
  void lastWrite.then(announceStored);
}

export const writersDone = (): Promise<unknown> => lastWrite;

/** It is seldom used, so it is opened each time, and is never in the way of a newer version. */
async function withLearned<Result>(work: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  await lastWrite;
  const database = await openDB<Schema>(NAME, VERSION, {
    upgrade: (created) => void created.createObjectStore('rooms'),
  });
  try {
    return await work(database);
  } finally {
    database.close();
  }
}

/** Nothing if the room has not been learned, or what is stored is not bytes. */
export async function readLearned(room: RoomId): Promise<Uint8Array | undefined> {
  const stored = await withLearned((database) => database.get('rooms', room));
  return stored instanceof Uint8Array ? stored : undefined;
}

export async function saveLearned(room: RoomId, memory: Uint8Array): Promise<void> {
  await withLearned((database) => database.put('rooms', memory, room));
  announceStored();
}

export const countLearned = (): Promise<number> => withLearned((database) => database.count('rooms'));

export const eraseLearned = (): Promise<void> => withLearned((database) => database.clear('rooms'));

export function eraseLearnedExcept(kept: ReadonlySet<RoomId>): Promise<void> {
  return withLearned(async (database) => {
    const rooms = await database.getAllKeys('rooms');
    await Promise.all(rooms.filter((room) => !kept.has(room)).map((room) => database.delete('rooms', room)));
  });
}
