import { areEqual } from '../../text/equal.ts';
import { hasWords, newId, type Note, type NoteId } from '../note.ts';
import { copyPictures, isDeleted, type Notebook } from '../notebook.ts';
import type { RoomDetails } from '../room-details.ts';
import { BY_PERSON, type Room } from '../room.ts';
import { picturePath, type Archive } from './archive.ts';
import type { ExportedRoom } from './contents.ts';
import type { Tally } from './drafts.ts';

/** The one that a device starts with, if the person has done nothing to it. */
const isBlank = ({ everyNote, details }: Room): boolean =>
  !everyNote.value.some(hasWords) &&
  Object.entries(details.value).every(([key, value]) => key === 'createdAt' || value === undefined);

function mergeDetails(room: Room, theirs: ExportedRoom): void {
  const [ours, isNew] = [room.details.value, isBlank(room)];
  const isNewer = (theirs.editedAt ?? 0) > (ours.editedAt ?? 0);
  const [newer, older] = isNewer ? [theirs, ours] : [ours, theirs];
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

function mergeLinks({ history }: Notebook, room: Room, theirs: ExportedRoom): void {
  const links = theirs.links.filter(({ frame }) => !room.links.value.has(frame));
  const set = (isThere: boolean) => (): void =>
    room.doc.transact(() => links.forEach(({ frame, ...link }) => room.setLink(frame, isThere ? link : undefined)));
  if (links.length === 0) return;
  set(true)();
  history.record({ undo: set(false), redo: set(true) });
}

/** The rooms here that hold a note which the file has elsewhere: one side has moved it. */
function findMoved(notebook: Notebook, rooms: readonly ExportedRoom[]): Map<NoteId, Room> {
  const inFile = new Set(rooms.flatMap(({ id, notes }) => notes.map((note) => `${id}/${note.id}`)));
  return new Map(
    notebook.allRooms.value.flatMap((room) =>
      room.everyNote.value
        .filter((note) => hasWords(note) && !inFile.has(`${room.id}/${note.id}`))
        .map(({ id }) => [id, room] as const),
    ),
  );
}

/** A note's words and its arrangement each go by their own time, so a drag on one device never undoes writing on another. */
function mergeNotes(room: Room, notes: readonly Note[], moved: Map<NoteId, Room>, tally: Tally): void {
  const puts: Note[] = [];
  for (const theirs of notes.filter(hasWords)) {
    const home = room.storedNote(theirs.id) ? room : (moved.get(theirs.id) ?? room);
    const ours = home.storedNote(theirs.id);
    if (!ours || !hasWords(ours)) {
      puts.push(theirs);
      tally[theirs.deletedAt === undefined && !isDeleted(room) ? 'added' : 'binned']++;
      continue;
    }
    const hasNewerWords = theirs.editedAt > ours.editedAt;
    const isArrangedLater = ((theirs.arrangedAt ?? 0) - (ours.arrangedAt ?? 0) || theirs.editedAt - ours.editedAt) > 0;
    const isLiveHere = ours.deletedAt === undefined && !isDeleted(home);
    const comesBack = !isLiveHere && theirs.deletedAt === undefined && !isDeleted(room);
    const outcome = comesBack ? 'restored' : hasNewerWords || isArrangedLater ? 'updated' : 'unchanged';
    tally[outcome]++;
    if (outcome === 'unchanged') continue;

    // An import never puts a note in the bin, nor in a room that is there.
    const target = isDeleted(room) || !(isArrangedLater || isDeleted(home)) ? home : room;
    const [{ text, editedAt }, arranged] = [hasNewerWords ? theirs : ours, isArrangedLater ? theirs : ours];
    // A place in one room means nothing in another.
    const { place } = home === room ? arranged : target === room ? theirs : ours;
    const note = { ...arranged, text, editedAt, place, deletedAt: comesBack ? undefined : ours.deletedAt };
    for (const from of [home, room]) copyPictures(text, from, target);
    // Both sides may have written since they last agreed, and nothing says whether they have.
    if (!text.includes(ours.text.trim())) {
      const earlier = { ...ours, id: newId(), deletedAt: Date.now() };
      if (home === room) puts.push(earlier);
      else home.putNotes([earlier]);
      tally.reworded++;
    }
    if (target === room) puts.push(note);
    else target.putNotes([note]);
    if (target !== home) home.eraseNotes([note.id], BY_PERSON);
  }
  room.putNotes(puts);
}

/** Merges by id and time of edit, as one step to undo, and opens the room that was open at the export. */
export function mergeArchive(notebook: Notebook, { contents: { rooms, openRoom }, files }: Archive): Tally {
  const tally = { added: 0, updated: 0, restored: 0, binned: 0, reworded: 0, unchanged: 0 };
  const live = rooms.filter(({ deletedAt }) => deletedAt === undefined);
  const [first, ...others] = notebook.rooms.value;
  const givesWay =
    first && others.length === 0 && isBlank(first) && live.length > 0 && !rooms.some(({ id }) => id === first.id);

  notebook.history.step('the import', () => {
    // A room without details or words is not listed.
    if (givesWay) first.setDetails({ createdAt: undefined }, BY_PERSON);
    const binned = new Set(notebook.allRooms.value.filter(isDeleted));
    for (const theirs of rooms) {
      mergeDetails(notebook.roomWithId(theirs.id), theirs);
      mergeLinks(notebook, notebook.roomWithId(theirs.id), theirs);
    }
    const moved = findMoved(notebook, rooms);
    for (const { id, notes, pictures } of rooms) {
      const [room, { unchanged }] = [notebook.roomWithId(id), tally];
      for (const picture of pictures) room.addPicture(picture, files.get(picturePath(picture))!);
      mergeNotes(room, notes, moved, tally);
      if (!binned.has(room) || isDeleted(room)) continue;
      tally.restored += tally.unchanged - unchanged;
      tally.unchanged = unchanged;
    }
    const opened = live.find(({ id }) => id === openRoom) ?? live[0];
    if (opened) notebook.chosenId.value = opened.id;
  });
  return tally;
}
