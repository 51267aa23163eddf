// What can be done to rooms that is more than one of the steps.
import { effect } from '@preact/signals';
import type { Room, RoomId } from '../notes/room.ts';
import type { Uses } from './commands.ts';

/** Opens the room that was last used, and remembers each change of room. */
export function rememberRoom({ notebook, settings }: Uses<'notebook' | 'settings'>): void {
  notebook.chosenId.value = settings.room.value;
  effect(() => {
    settings.room.value = notebook.chosenId.value;
  });
}

/** For a marker's link, which may name a room that is on another device. */
export function openLinkedRoom({ notebook, notices }: Uses<'notebook' | 'notices'>, id: RoomId): void {
  const room = notebook.roomOfMarker(id);
  if (room) notebook.choose(room);
  else notices.warn('That marker’s room is not in this browser. A marker carries no key, so ask for the room’s link.');
}

export function binRoom({ steps, notices }: Uses<'steps' | 'notices'>, room: Room): void {
  notices.announce(`“${room.name.value}” is in the bin.`);
  steps.deleteRoom(room);
}

/** Once a room's marker has been shown for printing, AR looks for markers. */
export function noteMarkerShown(room: Room): void {
  if (!room.details.peek().hasMarker) room.setDetails({ hasMarker: true });
}
