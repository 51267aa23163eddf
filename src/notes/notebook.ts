import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import * as Y from 'yjs';
import { picturesIn } from './markdown/markdown.ts';
import { hasWords, isId, newId } from './note.ts';
import { Room, type RoomChange, type RoomId } from './room.ts';

/** A change to one room's document: the unit that is saved, and passed between tabs. */
export interface RoomUpdate {
  readonly room: RoomId;
  readonly update: Uint8Array;
  /** Set if it changes the room's local facts instead. */
  readonly isLocal?: boolean;
}

const FROM_ELSEWHERE = Symbol('from storage or another tab');

/** What a device starts with, so that there is nothing to set up before the first note. */
export function firstRoom(): RoomUpdate {
  const room = new Room(newId());
  room.setDetails({ createdAt: Date.now() });
  return { room: room.id, update: Y.encodeStateAsUpdate(room.doc) };
}

const createdAt = (room: Room): number => room.details.value.createdAt ?? Number.MAX_SAFE_INTEGER;
export const isDeleted = (room: Room): boolean => room.details.value.deletedAt !== undefined;
/** It is still stored, until the next tidying. */
export const isErased = (room: Room): boolean => room.details.value.deletedAt === 0;
export const isUntouched = (room: Room): boolean =>
  !room.role.value &&
  !room.everyNote.value.some(hasWords) &&
  Object.values(room.details.value).every((detail) => detail === undefined);

/** The one that a device starts with, if the person has done nothing to it. */
export const isBlank = ({ everyNote, details, role }: Room): boolean =>
  !role.value &&
  !everyNote.value.some(hasWords) &&
  Object.entries(details.value).every(([key, value]) => key === 'createdAt' || value === undefined);

/** The id that is on a room's printed marker. A room that has been joined may have had to take another for itself. */
export function markerIdOf(room: Room): RoomId {
  const first = room.doc.getMap('origin').get('room');
  return typeof first === 'string' && isId(first) ? first : room.id;
}

/** Copies the pictures that a text refers to. */
export function copyPictures(text: string, from: Room, to: Room): void {
  for (const id of picturesIn(text)) {
    const picture = from.picture(id);
    if (picture) to.addPicture(id, picture);
  }
}

/** Every room on this device. */
export class Notebook {
  /** The room that the person last chose. It may have been deleted since. */
  readonly chosenId = signal<RoomId | undefined>(undefined);
  /** Whether the person picked the open room, and the camera must leave it open. That lasts until AR next ends. */
  isChosenByHand = false;
  readonly #opened = signal<readonly Room[]>([]);
  readonly #onChange: (change: RoomUpdate) => void;

  /** Deleted ones too. */
  readonly allRooms: ReadonlySignal<readonly Room[]> = this.#opened;

  /** Oldest first, and never empty once something has been received. */
  readonly rooms: ReadonlySignal<readonly Room[]> = computed(() => {
    const kept = this.#opened.value.filter((room) => !isDeleted(room));
    const used = kept.filter((room) => !isUntouched(room));
    return (used.length > 0 ? used : kept.slice(0, 1)).sort(
      (a, b) => createdAt(a) - createdAt(b) || (a.id < b.id ? -1 : 1),
    );
  });

  readonly binnedRooms = computed(() => this.#opened.value.filter((room) => isDeleted(room) && !isErased(room)));
  readonly room: ReadonlySignal<Room> = computed(() => {
    const rooms = this.rooms.value;
    // For a moment after the last room is deleted, until its successor is opened.
    return rooms.find(({ id }) => id === this.chosenId.value) ?? rooms[0] ?? this.#opened.value[0]!;
  });

  /** Whether a marker has been shown for printing, for any room. */
  readonly hasMarkers = computed(() => this.rooms.value.some((room) => room.details.value.hasMarker));

  /** Hears of each change that Undo should be able to take back. */
  onPersonChange: (room: Room, change: RoomChange) => void = () => {};

  /** `onChange` hears of every change that is made here. */
  constructor(onChange: (change: RoomUpdate) => void) {
    this.#onChange = onChange;
    effect(() => {
      const ids = this.#opened.value.map(({ id }) => id);
      // Every tab gives the last room's successor the same id, and nothing is stored for it until it is used.
      if (ids.length > 0 && this.rooms.value.length === 0) this.roomWithId(`${ids.toSorted().at(-1)}x`);
    });
  }

  /** Throws if the update is damaged. */
  receive({ room, update, isLocal }: RoomUpdate): void {
    const { doc, local } = this.roomWithId(room);
    Y.applyUpdate(isLocal ? local.doc : doc, update, FROM_ELSEWHERE);
  }

  /** Runs `receiveSome` as one transaction. */
  receiveTogether(room: RoomId, receiveSome: () => void): void {
    const { doc, local } = this.roomWithId(room);
    Y.transact(doc, () => Y.transact(local.doc, receiveSome, FROM_ELSEWHERE, false), FROM_ELSEWHERE, false);
  }

  /** Of a room and a copy of it, the marker opens the one that is shared. */
  roomOfMarker(id: RoomId): Room | undefined {
    const marked = this.rooms.value.filter((room) => room.id === id || markerIdOf(room) === id);
    return marked.find((room) => room.role.value) ?? marked[0];
  }

  open(room: Room): void {
    this.chosenId.value = room.id;
  }

  /** Opens the room that the person has asked for. */
  choose(room: Room): void {
    this.isChosenByHand = true;
    this.open(room);
  }

  /** For slow work: the room that it was meant for, or the open one if that has been deleted since. */
  orOpenRoom(room: Room): Room {
    return isDeleted(room) ? this.room.value : room;
  }

  /** All that the person has written: names, rolls and notes. */
  allWords(): string[] {
    return this.#opened.peek().flatMap(({ everyNote, details }) => {
      const { name = '', roll = {} } = details.peek();
      return [name, ...Object.values<string>(roll), ...everyNote.peek().map(({ text }) => text)];
    });
  }

  /** Makes an empty one if there is none. It is not stored or listed until something is put in it. */
  roomWithId(id: RoomId): Room {
    const known = this.#opened.peek().find((room) => room.id === id);
    return known ?? this.#add(new Room(id));
  }

  /** Adds a room whose document has been built elsewhere, from these updates, and so need not be built again. */
  adopt(id: RoomId, doc: Y.Doc, updates: readonly Uint8Array[]): Room {
    for (const update of updates) this.#onChange({ room: id, update });
    return this.#add(new Room(id, doc));
  }

  #add(room: Room): Room {
    const { id } = room;
    room.doc.on('update', (update: Uint8Array, origin: unknown, _doc, { local: isOwn }) => {
      if (origin === FROM_ELSEWHERE) return;
      this.#onChange({ room: id, update });
      const writer = `${room.doc.clientID}`;
      if (isOwn && room.hasBeenShared && !room.local.writers.has(writer)) room.local.writers.set(writer, true);
    });
    room.local.doc.on('update', (update: Uint8Array, origin: unknown) => {
      if (origin !== FROM_ELSEWHERE) this.#onChange({ room: id, update, isLocal: true });
    });
    room.onPersonChange = (change) => this.onPersonChange(room, change);
    this.#opened.value = [...this.#opened.peek(), room];
    return room;
  }
}
