import { LONGEST_NOTE } from '../../notes/note.ts';
import type { Uses } from '../commands.ts';

/** Many apps repeat the title or the address inside the text. */
function withoutRepeats(parts: readonly string[]): string[] {
  const isRepeat = (part: string, at: number): boolean =>
    parts.some((other, index) => other.includes(part) && (other !== part || index < at));
  return parts.filter((part, at) => part !== '' && !isRepeat(part, at));
}

/** Starts a note from what another app has shared. With nothing shared, it is an ordinary new note. */
export function startFromShared({ editor, notices }: Uses<'editor' | 'notices'>, parts: readonly string[]): void {
  const text = withoutRepeats(parts.map((part) => part.trim())).join('\n');
  editor.start(undefined, text === '');
  if (text !== '') editor.insert({ label: 'the shared text' }, text.slice(0, LONGEST_NOTE).toWellFormed());
  if (text.length > LONGEST_NOTE)
    notices.warn(`A note holds ${LONGEST_NOTE.toLocaleString()} characters, so this one has the start of that text.`);
}
