import { batch } from '@preact/signals';
import * as Y from 'yjs';
import { hasWords, type NoteId } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { mendTicks, rescueReplaced } from './mending.ts';

/** The origin of the changes that have come from the relay. */
export const FROM_PEER = Symbol('from another device');

/** Applies updates as one change. Returns the ids under which one record has taken another's place. */
function applyFromPeers({ doc }: Room, updates: readonly Uint8Array[]): NoteId[] {
  const records = doc.getMap('notes');
  const replaced: NoteId[] = [];
  const noteReplaced = ({ keys }: Y.YMapEvent<unknown>): void => {
    for (const [id, { action }] of keys) if (action === 'update') replaced.push(id);
  };
  records.observe(noteReplaced);
  Y.transact(doc, () => updates.forEach((update) => Y.applyUpdate(doc, update)), FROM_PEER, false);
  records.unobserve(noteReplaced);
  return replaced;
}

/** Another tab's change can come by way of the relay before it comes from that tab. */
function isFromHere({ local }: Room, updates: readonly Uint8Array[]): boolean {
  const writers = updates.flatMap((update) => [...Y.parseUpdateMeta(update).to.keys()]);
  return writers.length > 0 && writers.every((writer) => local.writers.has(`${writer}`));
}

/** Applies updates that have passed the guard, mends what they did, and marks the notes whose words are news. */
export function receive(room: Room, updates: readonly Uint8Array[]): void {
  if (updates.length === 0) return;
  batch(() => {
    const before = room.records.notes.peek();
    const replaced = applyFromPeers(room, updates);
    const reworded = [...room.records.notes.peek().values()].filter(
      (note) => note.text !== before.get(note.id)?.text && note.deletedAt === undefined && hasWords(note),
    );
    room.local.doc.transact(() => {
      for (const { id } of isFromHere(room, updates) ? [] : reworded)
        room.local.addNews(id, before.get(id)?.text.trim() ? 'changed' : 'new');
    });
    if (room.isReadOnly.peek()) return;
    room.doc.transact(() => {
      for (const note of reworded) mendTicks(room, note);
      for (const lost of replaced.flatMap((id) => before.get(id) ?? [])) rescueReplaced(room, lost);
    });
  });
}
