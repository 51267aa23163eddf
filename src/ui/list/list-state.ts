import { signal } from '@preact/signals';
import type { NoteId } from '../../notes/note.ts';
import type { PaperName } from '../../notes/papers.ts';

// Thousands of cards at once would make each key of a search wait.
export const PAGE = 100;

/** Where the person is in the list. */
export class ListState {
  readonly query = signal('');
  readonly colour = signal<PaperName | undefined>(undefined);
  readonly mostShown = signal(PAGE);
  /** Where the list was left to edit a note. */
  left: { readonly scrollTop: number; readonly id: NoteId } | undefined;
}
