import { logFailure } from '../../platform/diagnostics/log.ts';
import type { Carried } from '../../platform/files/carried.ts';
import { addPhotoFiles, type PhotoParts } from './add-photo.ts';
import { ONLY_TO_READ } from './open-note.ts';
import { withWholePhotos } from './selection.ts';

/**
 * Puts what was pasted or dropped in place of the open note's selection, as one step. The plain words go in at once,
 * so that they are safe whatever happens while the code that formats them is fetched.
 */
export async function paste(parts: PhotoParts, { files, text, html }: Carried): Promise<void> {
  const { notebook, notices, editor } = parts;
  const note = editor.note.value;
  if (!note) return;
  if (notebook.room.value.isReadOnly.value) return notices.announce(ONLY_TO_READ);
  if (files.length > 0) return addPhotoFiles(parts, note, files);

  const step = { label: 'pasting', key: {} };
  editor.select(withWholePhotos(note.text, editor.selection.value));
  const { start } = editor.selection.value;
  if (text !== '' && !editor.insert(step, text)) return;
  if (html === '') return;
  const pasted = { note: editor.note.peek()!, start, text, html, step };
  try {
    const { formatPasted } = await import('./format-pasted.ts');
    formatPasted(editor, pasted);
  } catch (error) {
    logFailure('Formatting what was pasted', error);
  }
}
