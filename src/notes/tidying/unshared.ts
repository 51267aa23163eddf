import { withoutHistory } from '../documents.ts';
import { standingOf } from '../note-record.ts';
import { hasWords, photoKeysOf, type NoteId } from '../note.ts';
import type { Room } from '../room.ts';
import { isPastBin, unusedPictures, type Tidying } from './spent.ts';

/** It is erased or empty, or its time in the bin is up. */
function isSpent(room: Room, id: NoteId, now: number): boolean {
  const note = room.storedNote(id);
  if (note) return !hasWords(note) || isPastBin(note.deletedAt, now);
  const record = room.records.record(id);
  return record !== undefined && standingOf(record) === 'erased';
}

/** No other device holds any of such a room, so it is copied afresh, without its history and all that is spent. */
export function tidyingOfUnshared(room: Room, now: number): Tidying {
  const records = room.doc.getMap('notes');
  const notes = new Set([...records.keys()].filter((id) => isSpent(room, id, now)));
  const pictures = unusedPictures(room, room.doc.getMap('pictures').keys(), notes);
  const keptNotes = room.everyNote.value.filter(({ id }) => !notes.has(id));
  const photos = new Set(room.photos.strayFrom(keptNotes, room.links.value).map(({ id }) => id));
  const keptPhotos = room.photos.all.value.filter(({ id }) => !photos.has(id));
  const spent: Record<string, ReadonlySet<string>> = { notes, pictures, photos };
  // Yjs keeps a deleted key in `_map`, and leaves it out of `size`. The log may still have that note's words.
  const hasDroppedNotes = records._map.size > records.size;
  const isKept = (map: string, key: string): boolean => !spent[map]?.has(key);
  // A room that was once shared has pictures among its local facts.
  const localPictures = (): Uint8Array => withoutHistory(room.local.doc, (map) => map === 'pictures');
  return {
    isDue: room.hasBeenShared || hasDroppedNotes || notes.size + pictures.size + photos.size > 0,
    photos: photoKeysOf(keptNotes, keptPhotos),
    rewritten: () => [
      { room: room.id, update: withoutHistory(room.doc, isKept) },
      ...(room.local.pictures.size > 0 ? [{ room: room.id, update: localPictures() }] : []),
    ],
  };
}
