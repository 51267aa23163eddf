import { newId, type Note } from '../note.ts';
import type { Notebook } from '../notebook.ts';
import type { PaperName } from '../papers.ts';

/** Words from a file that has no ids, times or places. */
export interface Draft {
  readonly text: string;
  readonly paper?: PaperName;
}

/** What an import did, in notes. */
export interface Tally {
  added: number;
  updated: number;
  /** Of those updated or restored, how many lost words, which went to the bin. */
  reworded: number;
  restored: number;
  /** Added, but to the bin, where the file had them. */
  binned: number;
  unchanged: number;
}

/** Adds drafts to the open room as notes waiting to be stuck, in one step. Words that are there already are not doubled. */
export function addDrafts(notebook: Notebook, drafts: readonly Draft[]): Tally {
  const [room, now] = [notebook.room.value, Date.now()];
  const here = new Map<string, number>();
  for (const { text } of room.notes.value) here.set(text.trim(), (here.get(text.trim()) ?? 0) + 1);
  const fresh = drafts.filter(({ text }) => here.set(text, (here.get(text) ?? 0) - 1).get(text)! < 0);
  const notes = fresh.map(({ text, paper = 'yellow' }, at): Note => {
    // A millisecond apart, which keeps the file's order.
    const createdAt = now - fresh.length + at;
    return { id: newId(), text, paper, size: 1, createdAt, editedAt: now };
  });
  notebook.history.step('the import', () => room.putNotes(notes));
  return {
    added: notes.length,
    updated: 0,
    reworded: 0,
    restored: 0,
    binned: 0,
    unchanged: drafts.length - notes.length,
  };
}
