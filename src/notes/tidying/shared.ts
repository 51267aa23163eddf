// Another device may be writing in any note of a shared room, and its clock may say anything. So a note is erased only
// after this device has itself seen it lie in the bin for 30 days, and loses its words 30 days after it was erased.
// Only that last step cannot be beaten by another's edit, so it waits until the device has heard all that the others did.
import * as Y from 'yjs';
import { areEqual } from '../../text/equal.ts';
import { withoutHistory } from '../documents.ts';
import type { Arrival } from '../local-facts.ts';
import { readRecord, standingOf } from '../note-record.ts';
import { hasWords, photoKeysOf, type Note, type NoteId } from '../note.ts';
import type { RoomUpdate } from '../notebook.ts';
import { Room } from '../room.ts';
import { isPastBin, unusedPictures, type Tidying } from './spent.ts';

interface Stored {
  readonly note: Note;
  readonly isErased: boolean;
}

function storedIn(room: Room): Stored[] {
  return [...room.doc.getMap('notes').keys()].flatMap((id) => {
    const record = room.records.record(id);
    const note = record && readRecord(id, record);
    return note ? { note, isErased: standingOf(record) === 'erased' } : [];
  });
}

/** What a note is waiting in. A change of it starts the count again. Nothing if it is in use, or has nothing left. */
function stateOf({ note, isErased }: Stored): string | undefined {
  if (isErased) return note.text !== '' || note.place ? `erased ${note.deletedAt}` : undefined;
  if (note.deletedAt !== undefined) return `binned ${note.deletedAt}`;
  return hasWords(note) ? undefined : `blank ${note.editedAt}`;
}

/** The key among the arrivals under which the end of the room's share is counted. No note has it. */
const ENDING = '';

/** When this device first found something as it now is. */
function since(room: Room, id: NoteId, state: string, now: number): number {
  const arrival = room.local.arrivals.value.get(id);
  return arrival?.state === state ? arrival.at : now;
}

const endedStateOf = ({ local }: Room): string | undefined => local.ending.value && `ended ${local.share.value?.code}`;

/** Whether a room is shared, or was so lately that it may yet be merged with its share. */
export function isMergeable(room: Room, now: number): boolean {
  const ended = endedStateOf(room);
  return ended ? !isPastBin(since(room, ENDING, ended, now), now) : room.hasBeenShared;
}

/**
 * Takes the words and places of the notes that have long been erased, and old photos of the room that go with no note.
 * Call it only when in step with the relay.
 */
export function wipeErased(room: Room, now: number): void {
  room.doc.transact(() => {
    for (const each of storedIn(room)) {
      const { id } = each.note;
      const state = each.isErased && stateOf(each);
      if (!state || !isPastBin(since(room, id, state, now), now)) continue;
      room.records.setText(id, '');
      room.records.change(id, { place: undefined });
    }
  });
  const notes = storedIn(room).map(({ note }) => note);
  const strays = room.photos.strayFrom(notes, room.links.peek());
  room.photos.change(
    [],
    strays.filter(({ takenAt }) => isPastBin(takenAt, now)),
  );
}

/** The time from which a note's days in the bin are counted. */
export function binnedSince(room: Room, note: Note): number {
  if (!room.hasBeenShared) return note.deletedAt!;
  return since(room, note.id, stateOf({ note, isErased: false })!, Date.now());
}

/** Yjs's whole-state update keeps every identity, and leaves out whatever has been deleted. */
function compacted(room: Room, due: readonly Stored[]): Uint8Array {
  const { doc, records } = new Room(room.id);
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(room.doc));
  doc.transact(() => due.forEach(({ note }) => records.erase(note.id)));
  return Y.encodeStateAsUpdate(doc);
}

function localFacts(room: Room, arrivals: ReadonlyMap<NoteId, Arrival>, unused: ReadonlySet<string>): Uint8Array {
  const { local } = new Room(room.id);
  Y.applyUpdate(local.doc, Y.encodeStateAsUpdate(room.local.doc));
  local.setArrivals(arrivals);
  for (const id of unused) local.pictures.delete(id);
  local.clearNews([...local.news.value.keys()].filter((id) => !room.note(id)));
  if (!room.doc.store.pendingStructs) local.writers.clear();
  return withoutHistory(local.doc, () => true);
}

/** For a room that `isMergeable`. */
export function tidyingOfShared(room: Room, now: number): Tidying {
  const stored = storedIn(room);
  const known = room.local.arrivals.value;
  const arrivals = new Map<NoteId, Arrival>();
  const due: Stored[] = [];
  for (const each of stored) {
    const state = stateOf(each);
    if (state === undefined) continue;
    const at = since(room, each.note.id, state, now);
    if (isPastBin(at, now) && !each.isErased && !room.isReadOnly.value) due.push(each);
    else arrivals.set(each.note.id, { state, at });
  }
  const ended = endedStateOf(room);
  if (ended) arrivals.set(ENDING, { state: ended, at: since(room, ENDING, ended, now) });
  const hasNewArrivals = [...arrivals].some(([id, arrival]) => !areEqual(arrival, known.get(id)));
  const unused = unusedPictures(room, room.local.pictures.keys(), new Set());
  return {
    isDue: hasNewArrivals || arrivals.size !== known.size || due.length + unused.size > 0,
    photos: photoKeysOf(
      stored.map(({ note }) => note),
      room.photos.all.value,
    ),
    rewritten: (): RoomUpdate[] => [
      { room: room.id, update: compacted(room, due) },
      { room: room.id, update: localFacts(room, arrivals, unused), isLocal: true },
    ],
  };
}
