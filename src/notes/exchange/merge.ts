import { areEqual } from '../../text/equal.ts';
import { hasWords, newId, type Note, type NoteId } from '../note.ts';
import { copyPictures, isBlank, isDeleted, type Notebook } from '../notebook.ts';
import type { RoomDetails } from '../room-details.ts';
import { BY_PERSON, type Room, type RoomId } from '../room.ts';
import type { Reversible } from '../undo/history.ts';
import { picturePath, type Archive } from './archive.ts';
import type { ExportedRoom } from './contents.ts';
import type { Tally } from './drafts.ts';

function mergeDetails(room: Room, theirs: ExportedRoom): void {
  const ours = room.details.value;
  const isNew = isBlank(room);
  const isNewer = (theirs.editedAt ?? 0) > (ours.editedAt ?? 0);
  const newer = isNewer ? theirs : ours;
  const older = isNewer ? ours : theirs;
  const rolled = (theirs.rollEditedAt ?? 0) > (ours.rollEditedAt ?? 0) ? theirs : ours;
  const merged: RoomDetails = {
    name: newer.name ?? older.name,
    roll: rolled.rollEditedAt === undefined ? (newer.roll ?? older.roll) : rolled.roll,
    rollEditedAt: rolled.rollEditedAt,
    editedAt: newer.editedAt,
    createdAt: ours.createdAt ?? theirs.createdAt,
    deletedAt: isNew || theirs.deletedAt === undefined ? theirs.deletedAt : ours.deletedAt,
    hasMarker: ours.hasMarker ?? theirs.hasMarker,
    marker: ours.marker ?? theirs.marker,
  };
  const keys = Object.keys(merged) as (keyof RoomDetails)[];
  if (keys.some((key) => !areEqual(ours[key], merged[key]))) room.setDetails(merged, BY_PERSON);
}

/** Adds the links that the room lacks. Returns the way back, unless there were none. */
function mergeLinks({ doc, links, storedLinks }: Room, theirs: ExportedRoom): Reversible | undefined {
  const lacking = theirs.links.filter(({ frame }) => !links.value.has(frame));
  if (lacking.length === 0) return undefined;
  const edges = new Map(lacking.map((edge) => [storedLinks.freeKey(edge.frame), edge]));
  const add = (): void => doc.transact(() => edges.forEach((edge, key) => storedLinks.set(key, edge)));
  const remove = (): void => doc.transact(() => edges.forEach((_, key) => storedLinks.set(key, undefined)));
  add();
  return { undo: remove, redo: add };
}

/** Adds the photos of the room that it lacks. Returns the way back, unless there were none. */
function mergePhotos({ photos }: Room, theirs: ExportedRoom): Reversible | undefined {
  const known = new Set(photos.all.value.map(({ id }) => id));
  const lacking = theirs.roomPhotos?.filter(({ id }) => !known.has(id)) ?? [];
  if (lacking.length === 0) return undefined;
  photos.change(lacking);
  return { undo: () => photos.change([], lacking), redo: () => photos.change(lacking) };
}

/** The rooms here that hold a note which the file has elsewhere: one side has moved it. */
function findMoved(notebook: Notebook, rooms: readonly ExportedRoom[]): Map<NoteId, Room> {
  const inFile = new Set(rooms.flatMap(({ id, notes }) => notes.map((note) => `${id}/${note.id}`)));
  return new Map(
    notebook.allRooms.value
      .filter((room) => !room.isReadOnly.value)
      .flatMap((room) =>
        room.everyNote.value
          .filter((note) => hasWords(note) && !inFile.has(`${room.id}/${note.id}`))
          .map(({ id }) => [id, room] as const),
      ),
  );
}

/** One note as it is here, in `home`, and as the file has it, in `room`. */
interface Pair {
  readonly ours: Note;
  readonly home: Room;
  readonly theirs: Note;
  readonly room: Room;
}

interface MergedNote {
  readonly note: Note;
  readonly target: Room;
  readonly outcome: 'restored' | 'updated';
}

function isArrangedLater(theirs: Note, ours: Note): boolean {
  const lead = (theirs.arrangedAt ?? 0) - (ours.arrangedAt ?? 0);
  return lead === 0 ? theirs.editedAt > ours.editedAt : lead > 0;
}

/**
 * A note's words and its arrangement each go by their own time, so a drag on one device never undoes writing on
 * another. Nothing if ours stands as it is.
 */
function mergePair({ ours, home, theirs, room }: Pair): MergedNote | undefined {
  const worded = theirs.editedAt > ours.editedAt ? theirs : ours;
  const arranged = isArrangedLater(theirs, ours) ? theirs : ours;
  const isLiveHere = ours.deletedAt === undefined && !isDeleted(home);
  const comesBack = !isLiveHere && theirs.deletedAt === undefined && !isDeleted(room);
  if (!comesBack && worded === ours && arranged === ours) return undefined;

  // An import never puts a note in the bin, nor in a room that is there.
  const goesToTheirRoom = !isDeleted(room) && (arranged === theirs || isDeleted(home));
  // A place in one room means nothing in another.
  const inTarget = goesToTheirRoom ? theirs : ours;
  const { place } = home === room ? arranged : inTarget;
  const deletedAt = comesBack ? undefined : ours.deletedAt;
  return {
    note: { ...arranged, text: worded.text, editedAt: worded.editedAt, place, deletedAt },
    target: goesToTheirRoom ? room : home,
    outcome: comesBack ? 'restored' : 'updated',
  };
}

function mergeNotes(room: Room, notes: readonly Note[], moved: Map<NoteId, Room>, tally: Tally): void {
  // Those for this room are stored together, which is far quicker than one by one.
  const forThisRoom: Note[] = [];
  const put = (target: Room, note: Note): void => {
    if (target === room) forThisRoom.push(note);
    else target.putNotes([note]);
  };
  for (const theirs of notes.filter(hasWords)) {
    const home = room.storedNote(theirs.id) ? room : (moved.get(theirs.id) ?? room);
    const ours = home.storedNote(theirs.id);
    if (!ours || !hasWords(ours)) {
      put(room, theirs);
      tally[theirs.deletedAt === undefined && !isDeleted(room) ? 'added' : 'binned']++;
      continue;
    }
    const merged = mergePair({ ours, home, theirs, room });
    tally[merged?.outcome ?? 'unchanged']++;
    if (!merged) continue;

    const { note, target } = merged;
    for (const from of [home, room]) copyPictures(note.text, from, target);
    // Both sides may have written since they last agreed, and nothing says whether they have.
    if (!note.text.includes(ours.text.trim())) {
      put(home, { ...ours, id: newId(), deletedAt: Date.now() });
      tally.reworded++;
    }
    put(target, note);
    if (target !== home) home.eraseNotes([note.id], BY_PERSON);
  }
  room.putNotes(forThisRoom);
}

/** A device's untouched first room gives way to imported ones. Without details or words, it is not listed. */
function dropBlankRoom(notebook: Notebook, rooms: readonly ExportedRoom[]): void {
  const [only, ...others] = notebook.rooms.value;
  if (!only || others.length > 0 || !isBlank(only) || rooms.some(({ id }) => id === only.id)) return;
  only.setDetails({ createdAt: undefined }, BY_PERSON);
}

/**
 * Merges by id and time of edit, and opens the room that was open at the export. `record` gets the way back from each
 * change that is not to a note or a room's details.
 */
export function mergeArchive(notebook: Notebook, archive: Archive, record: (part: Reversible) => void): Tally {
  // A room that may only be read stays as it is, and the file's becomes a room beside it.
  const idHere = (id: RoomId): RoomId =>
    notebook.allRooms.value.some((room) => room.id === id && room.isReadOnly.value) ? `${id.slice(-190)}-copy` : id;
  const rooms = archive.contents.rooms.map((room) => ({ ...room, id: idHere(room.id) }));
  const openRoom = idHere(archive.contents.openRoom ?? '');
  const tally = { added: 0, updated: 0, restored: 0, binned: 0, reworded: 0, unchanged: 0 };
  const live = rooms.filter(({ deletedAt }) => deletedAt === undefined);
  if (live.length > 0) dropBlankRoom(notebook, rooms);

  const binnedBefore = new Set(notebook.allRooms.value.filter(isDeleted));
  for (const theirs of rooms) {
    const room = notebook.roomWithId(theirs.id);
    mergeDetails(room, theirs);
    for (const added of [mergeLinks(room, theirs), mergePhotos(room, theirs)]) {
      if (added) record(added);
    }
  }

  const moved = findMoved(notebook, rooms);
  for (const { id, notes, pictures } of rooms) {
    const room = notebook.roomWithId(id);
    const unchangedBefore = tally.unchanged;
    for (const picture of pictures) room.addPicture(picture, archive.files.get(picturePath(picture))!);
    mergeNotes(room, notes, moved, tally);
    // The notes of a room that has come out of the bin have come out with it.
    if (binnedBefore.has(room) && !isDeleted(room)) {
      tally.restored += tally.unchanged - unchangedBefore;
      tally.unchanged = unchangedBefore;
    }
  }

  const opened = live.find(({ id }) => id === openRoom) ?? live[0];
  if (opened) notebook.open(notebook.roomWithId(opened.id));
  return tally;
}
