import { batch } from '@preact/signals';
import type { Share } from '../notes/local-facts.ts';
import { isRecord, standingOf } from '../notes/note-record.ts';
import { newId } from '../notes/note.ts';
import type { Room } from '../notes/room.ts';
import { Connection } from './connection.ts';
import { lessonsOf } from './files/lessons.ts';
import { keysOf } from './keys.ts';
import { newShare } from './link.ts';
import type { Network } from './surroundings.ts';

/** Has the relay make an empty share. Rejects with a `SharingError`, whose trouble is `token` if it wants one. */
export async function createShare(network: Network, token?: string): Promise<Share> {
  const share = newShare();
  const connection = new Connection(network, await keysOf(share));
  try {
    await connection.greet({ create: { token } });
    return share;
  } finally {
    connection.close();
  }
}

/** Makes a room a shared one. From then on its document keeps its history, and its pictures travel as files. */
export function beginSharing(room: Room, share: Share): void {
  const { doc, local } = room;
  const records = doc.getMap('notes');
  const origin = doc.getMap('origin');
  batch(() => {
    for (const [id, jpeg] of doc.getMap('pictures')) local.pictures.set(id, jpeg);
    doc.transact(() => {
      origin.set('lineage', newId());
      if (!origin.has('room')) origin.set('room', room.id);
      // What was erased, or moved to another room, is not for those who get the link.
      for (const [id, record] of records) if (isRecord(record) && standingOf(record) === 'erased') records.delete(id);
      lessonsOf(room).clear();
      // Release 0.1 may have tidied the local facts into the document, an earlier share's keys among them.
      for (const name of local.doc.share.keys()) doc.getMap(name).clear();
    });
    local.beginShare(share);
  });
}
