import { batch } from '@preact/signals';
import * as v from 'valibot';
import * as Y from 'yjs';
import type { Share } from '../notes/local-facts.ts';
import { isId, newId } from '../notes/note.ts';
import { isBlank, type Notebook } from '../notes/notebook.ts';
import { detailsSchema } from '../notes/room-details.ts';
import type { Room } from '../notes/room.ts';
import { Channel } from './channel.ts';
import { Connection } from './connection.ts';
import { Guard } from './document/guard.ts';
import { receive } from './document/receiving.ts';
import { findLater } from './generations.ts';
import { keysOf } from './keys.ts';
import { LogReader } from './log-reader.ts';
import { Progress } from './progress.ts';
import type { Network } from './surroundings.ts';
import { SharingError, troubleOf } from './trouble.ts';

/** A shared room as it has been read from the relay. Nothing of it is stored until the person joins. */
export interface Invitation {
  readonly share: Share;
  readonly name: string | undefined;
  readonly progress: Progress;
  /** The room's document, and the updates that it was built from. */
  readonly doc: Y.Doc;
  readonly updates: readonly Uint8Array[];
  /** The id that the room had where it was first shared. */
  readonly firstId: unknown;
  /** The same in every room whose history is this one's, and which can therefore be merged with it. */
  readonly lineage: string;
}

async function readShare(network: Network, share: Share): Promise<Invitation> {
  const keys = await keysOf(share);
  const connection = new Connection(network, keys);
  const guard = new Guard(new Y.Doc());
  const progress = new Progress(keys.id);
  try {
    const greeting = await connection.greet();
    await new LogReader({ channel: new Channel(connection, keys), guard, progress, greeting, onRead() {} }).catchUp();
  } finally {
    connection.close();
  }
  const { lineage, room: firstId } = guard.copy.getMap('origin').toJSON() as Record<string, unknown>;
  if (typeof lineage !== 'string') throw new SharingError(progress.unread > 0 ? 'unreadable' : 'unknown');
  // What is waiting in the guard would be lost with it, so the log must then be read again.
  if (guard.hasWaiting) progress.forgetLog();
  const { name } = v.parse(detailsSchema, guard.copy.getMap('details').toJSON());
  return { share, name, progress, doc: guard.copy, updates: guard.takePassed(), firstId, lineage };
}

/** Reads a shared room. Rejects with a `SharingError`, and never gives an empty room for one that it could not read. */
export async function readInvitation(network: Network, share: Share): Promise<Invitation> {
  try {
    return await readShare(network, share);
  } catch (error) {
    const later = ['renewed', 'unknown'].includes(troubleOf(error)) && (await findLater(network, share));
    if (!later) throw error;
    return readShare(network, later);
  }
}

/** The rooms here that have the same history: one that is shared already, or a copy that was kept. */
export const relativesOf = (notebook: Notebook, { lineage }: Invitation): Room[] =>
  notebook.rooms.value.filter((room) => room.hasBeenShared && room.doc.getMap('origin').get('lineage') === lineage);

function newRoom(notebook: Notebook, { firstId, doc, updates }: Invitation): Room {
  // With the same id, an export from any device of the household is of the same room.
  const isFree =
    typeof firstId === 'string' && isId(firstId) && !notebook.allRooms.value.some(({ id }) => id === firstId);
  return notebook.adopt(isFree ? firstId : newId(), doc, updates);
}

/** Adds the room, or merges it into a relative. No other room changes, except that an untouched first one gives way. */
export function join(notebook: Notebook, invitation: Invitation, relative?: Room): Room {
  return batch(() => {
    const [only, ...others] = notebook.rooms.value;
    const room = relative ?? newRoom(notebook, invitation);
    room.local.beginShare(invitation.share);
    if (relative) receive(room, invitation.updates);
    if (only && others.length === 0 && isBlank(only)) only.setDetails({ createdAt: undefined });
    return room;
  });
}
