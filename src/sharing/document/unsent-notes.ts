import * as Y from 'yjs';
import type { NoteId } from '../../notes/note.ts';
import type { Holdings } from './holdings.ts';

/** The note that an item is, or is a part of. */
function noteOf(item: Y.Item, records: Y.Map<unknown>): NoteId | undefined {
  if (item.parent === records) return item.parentSub ?? undefined;
  const above = item.parent instanceof Y.AbstractType ? item.parent._item : null;
  return above ? noteOf(above, records) : undefined;
}

/** The notes that have changes which are not among the holdings. */
export function unsentNotes(doc: Y.Doc, { written, deleted }: Holdings): Set<NoteId> {
  const records = doc.getMap<unknown>('notes');
  const notes = new Set<NoteId>();
  for (const [client, structs] of doc.store.clients) {
    for (const item of structs) {
      const range = [client, item.id.clock, item.id.clock + item.length] as const;
      const isHeld = written.has(...range) && (!item.deleted || deleted.has(...range));
      const note = !isHeld && item instanceof Y.Item && noteOf(item, records);
      if (note) notes.add(note);
    }
  }
  return notes;
}
