import type { NoteLayer } from '../scene/paper/note-layer.ts';
import type { Picked } from '../scene/paper/pick-sheet.ts';
import type { Model } from '../ui/model.ts';

async function moveCaret({ editing }: Model, layer: NoteLayer, { id, point }: Picked): Promise<void> {
  const offset = point && (await layer.offsetAt(id, point));
  if (offset === undefined || editing.noteId.value !== id) return;
  editing.select({ start: offset, end: offset });
}

function tapNote(model: Model, layer: NoteLayer, picked: Picked): void {
  const { editing, notebook } = model;
  const [{ id, target }, room] = [picked, notebook.room.value];
  const note = room.note(id);
  if (note && target?.kind === 'checkbox') {
    notebook.tick(room, note, target.offset);
    // A dictation goes on from the ticked text.
    if (id === editing.noteId.value) editing.select(editing.selection.value);
  } else if (id === editing.noteId.value) moveCaret(model, layer, picked).catch(console.warn);
  else if (target?.kind === 'link') {
    // A link's words need not be its address, and opening it ends AR. So the address is shown first.
    model.notice.value = {
      words: target.link,
      isFleeting: true,
      actions: [
        { label: 'Open link', run: () => open(target.link, '_blank', 'noopener,noreferrer') },
        { label: 'Edit note', run: () => editing.open(id) },
      ],
    };
  } else editing.open(id);
}

/** What a tap on the room means, in AR and in the preview alike. `stick` is called if it is for the surface there. */
export function handleTap(model: Model, layer: NoteLayer, picked: Picked | undefined, stick: () => void): void {
  const { editing, sheet, held, notice } = model;
  const wasSheetOpen = sheet.value !== undefined;
  sheet.value = undefined;
  if (notice.value?.isFleeting) notice.value = undefined;
  if (picked && !held.value) tapNote(model, layer, picked);
  else if (editing.note.value) editing.finish();
  else if (!wasSheetOpen) stick();
}
