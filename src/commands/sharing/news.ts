import { effect, untracked } from '@preact/signals';
import type { Uses } from '../commands.ts';

/** A note stops being new or changed once it has been opened, or the list has shown it and been closed. */
export function clearNewsWhenSeen({ notebook, editor, navigation }: Uses<'notebook' | 'editor' | 'navigation'>): void {
  effect(() => {
    const { local } = notebook.room.value;
    const id = editor.noteId.value;
    if (id !== undefined && local.news.value.has(id)) untracked(() => local.clearNews([id]));
  });
  effect(() => {
    if (navigation.sheet.value !== 'notes') return undefined;
    const { list } = navigation;
    const room = notebook.room.value;
    return () => {
      // The list comes back after a note that was opened from it, and must still show the others' marks.
      if (editor.noteId.peek() !== undefined || list.left) return;
      const shown = list.found.peek().slice(0, list.mostShown.peek());
      room.local.clearNews(shown.filter((each) => each.room === room).map(({ note }) => note.id));
    };
  });
}
