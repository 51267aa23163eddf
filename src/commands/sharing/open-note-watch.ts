import { effect } from '@preact/signals';
import { hasWords, type Note } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { FROM_PEER } from '../../sharing/document/receiving.ts';
import type { Uses } from '../commands.ts';

type Parts = Uses<'notebook' | 'steps' | 'notices' | 'editor'>;

function offerBack({ steps, notices }: Parts, room: Room, note: Note): void {
  const isBinned = room.storedNote(note.id) !== undefined;
  function bringBack(): void {
    if (room.storedNote(note.id)) steps.restoreNote(room, note.id);
    else steps.putBack(room, note);
  }
  notices.show({
    topic: 'open note',
    words: `Someone has ${isBinned ? 'deleted' : 'moved or erased'} the note that you had open.`,
    actions: room.isReadOnly.peek() ? [] : [{ label: 'Bring it back', run: bringBack }],
  });
}

/** The editor closes when somebody else takes its note away. This says so, and offers the note back. */
export function watchOpenNote(parts: Parts): void {
  effect(() => {
    const room = parts.notebook.room.value;
    const note = parts.editor.note.value;
    if (!note || !hasWords(note)) return undefined;
    const onUpdate = (_update: Uint8Array, origin: unknown): void => {
      if (origin === FROM_PEER && !room.note(note.id)) offerBack(parts, room, note);
    };
    room.doc.on('update', onUpdate);
    return () => room.doc.off('update', onUpdate);
  });
}
