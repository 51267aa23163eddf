import type { Note } from '../notes/note.ts';
import { PAPERS } from '../notes/papers.ts';

export const paperStyle = ({ paper }: Pick<Note, 'paper'>): Record<string, string> => ({
  '--paper': PAPERS[paper].paper,
  '--paper-ink': PAPERS[paper].ink,
});
