import { failureOf } from '../../platform/diagnostics/log.ts';
import type { Uses } from '../commands.ts';
import { caretAt } from '../editor/selection.ts';
import type { DrawnNotes, Picked } from './drawn-notes.ts';

export type TapParts = Uses<'notebook' | 'platform' | 'steps' | 'notices' | 'editor' | 'navigation'>;

async function moveCaret({ editor }: TapParts, drawn: DrawnNotes, { id, point }: Picked): Promise<void> {
  const selection = editor.selection.value;
  const offset = point && (await drawn.offsetAt(id, point));
  // The person may have typed on, or opened another note, while the worker was asked.
  const hasTyped = editor.selection.value !== selection && !editor.dictation.isListening.value;
  if (offset === undefined || editor.noteId.value !== id || hasTyped) return;
  editor.select(caretAt(offset));
}

/** A link's words need not be its address, and opening it ends AR. So the address is shown first. */
function offerLink({ platform, notices, editor }: TapParts, { id }: Picked, link: string): void {
  notices.show({
    words: link,
    topic: 'link',
    until: 'tap',
    actions: [
      { label: 'Open link', run: () => platform.openLink(link) },
      { label: 'Edit note', run: () => editor.open(id) },
    ],
  });
}

function tapNote(parts: TapParts, drawn: DrawnNotes, picked: Picked): void {
  const { notebook, steps, editor } = parts;
  const { id, target } = picked;
  const room = notebook.room.value;
  const note = room.note(id);
  if (note && target?.kind === 'checkbox' && !room.isReadOnly.value) steps.tick(room, note, target.offset);
  else if (id === editor.noteId.value) moveCaret(parts, drawn, picked).catch(failureOf('Moving the caret'));
  else if (target?.kind === 'link') offerLink(parts, picked, target.link);
  else editor.open(id);
}

/**
 * What a tap on the room means, in AR and in the preview alike. `picked` is the note under it. A tap that
 * neither meets a note nor closes anything is left for the surface there.
 */
export function tapRoom(parts: TapParts, drawn: DrawnNotes, picked: Picked | undefined): 'used' | 'for-surface' {
  const { notices, editor, navigation } = parts;
  const wasSheetOpen = navigation.sheet.value !== undefined;
  navigation.closeSheet();
  notices.onTap();
  if (picked && !navigation.noteInHand.value) tapNote(parts, drawn, picked);
  else if (editor.note.value) editor.finish();
  else if (!wasSheetOpen) return 'for-surface';
  return 'used';
}
