// What the camera learns of a shared room. Each visit's new views travel as one file, which the map `lessons` names.
import type { ReadonlySignal } from '@preact/signals';
import type * as Y from 'yjs';
import { keyOfView, mergeLearned, viewsOrNone } from '../../notes/exchange/learned-files.ts';
import type { Room } from '../../notes/room.ts';
import { MOST_BYTES, unpackView, writeMemory } from '../../vision/memory/format.ts';
import type { Progress } from '../progress.ts';
import { hex } from '../protocol/bytes.ts';
import type { FileStore } from '../surroundings.ts';
import type { Shelf } from './shelf.ts';

// A newcomer fetches every lesson, and keeps only the best of them. Past this, one whole memory replaces them.
const MOST_BYTES_IN_ALL = 3 * MOST_BYTES;

/** During AR the room's memory is `in-use`: the recogniser holds it, and will store its own over any other. */
export type Learning = 'on' | 'off' | 'in-use';

export interface LessonParts {
  readonly room: Room;
  readonly shelf: Shelf;
  readonly store: FileStore;
  readonly progress: Progress;
  readonly learning: ReadonlySignal<Learning>;
}

/** Each one's bytes, by its path. */
export const lessonsOf = ({ doc }: Room): Y.Map<unknown> => doc.getMap('lessons');

/** Adds a lesson to what this device has learned. One that cannot be read adds nothing. */
export async function takeLesson({ room, shelf, store, progress, learning }: LessonParts, path: string): Promise<void> {
  const lesson = await shelf.get(path, MOST_BYTES);
  if (!lesson || learning.peek() !== 'on') return;
  const views = viewsOrNone(lesson);
  if (views.length > 0) await store.saveLearned(room.id, mergeLearned(await store.readLearned(room.id), lesson));
  for (const view of views) progress.sharedViews.add(keyOfView(view));
  if (learning.peek() === 'on') progress.had.add(path);
}

/** Sends the views that no lesson has. `isAnyLost` says that the relay lacks a lesson which this device has taken. */
export async function giveLesson({ room, shelf, store, progress }: LessonParts, isAnyLost: boolean): Promise<void> {
  const lessons = lessonsOf(room);
  const taken = [...lessons.keys()].filter((path) => progress.had.has(path));
  const takenBytes = taken.reduce((sum, path) => sum + Number(lessons.get(path)), 0);
  const isWhole = isAnyLost || takenBytes > MOST_BYTES_IN_ALL;
  const views = viewsOrNone(await store.readLearned(room.id));
  const given = views.filter((view) => isWhole || !progress.sharedViews.has(keyOfView(view)));
  if (given.length === 0) return;

  const lesson = writeMemory(given.map(unpackView));
  // The same name at each try, so that one which was cut off goes on from there.
  const digest = hex(new Uint8Array(await crypto.subtle.digest('SHA-256', lesson), 0, 16));
  const path = `lesson/${digest}`;
  await shelf.put(path, lesson);
  progress.had.add(path);
  progress.sharedViews = new Set(views.map(keyOfView));
  room.doc.transact(() => {
    if (isWhole) for (const replaced of taken) lessons.delete(replaced);
    lessons.set(path, lesson.length);
  });
}
