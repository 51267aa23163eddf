import { Pencil } from 'lucide';
import type { JSX } from 'preact';
import type { Uses } from '../../commands/commands.ts';
import { firstWords } from '../../notes/markdown/markdown.ts';
import type { Note } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';
import { Button } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { SpotPicture } from '../photos/on-demand.tsx';
import { NoteWords } from './note-words.tsx';

export type EntryParts = Uses<'notebook' | 'platform' | 'steps' | 'mode' | 'navigation' | 'placing' | 'sharing'>;

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const NEWS = { new: 'New', changed: 'Changed' };

interface EntryProps {
  readonly commands: EntryParts;
  readonly room: Room;
  readonly note: Note;
  readonly query: string;
  readonly onEdit: () => void;
}

export function ListEntry({ commands, room, note, query, onEdit }: EntryProps): JSX.Element {
  const { notebook, steps, mode, navigation, placing } = commands;
  const ar = mode.ar.value;
  const isHere = room === notebook.room.value;
  const isLocated = isHere && ar?.located.value.get(note.id)?.isGuess === false;

  const news = room.local.news.value.get(note.id);
  const isUnsent = commands.sharing.loaded.value?.rooms.of(room)?.unsentNotes.value.has(note.id);
  const open = room.isReadOnly.value ? 'Read' : 'Edit';

  function state(): string {
    if (isHere && placing.tray.value.includes(note)) return 'Waiting to be stuck';
    return ar && isHere && !isLocated ? 'Not lined up yet' : dates.format(note.editedAt);
  }

  function find(): void {
    navigation.closeSheet();
    ar?.guide.seek(note.id);
  }

  const name = `“${firstWords(note.text, 40)}”`;
  const tick = (lineStart: number): void => steps.tick(room, note, lineStart);

  return (
    <li class="entry" style={paperStyle(note)}>
      <NoteWords room={room} text={note.text} query={query} onTick={tick} />{' '}
      <small>
        {news && (
          <>
            <b class="news">{NEWS[news]}</b>{' '}
          </>
        )}
        {isUnsent && 'Not sent yet · '}
        {!isHere && (
          <>
            <bdi>{room.name}</bdi> ·{' '}
          </>
        )}
        {state()}
      </small>
      {note.place?.kind === 'real' && <SpotPicture platform={commands.platform} room={room} note={note} />}
      <button
        type="button"
        data-note={note.id}
        aria-label={`${isLocated ? 'Find' : open} ${name}`}
        onClick={isLocated ? find : onEdit}
      />
      {isLocated && <Button label={`${open} ${name}`} icon={Pencil} compact onPress={onEdit} />}
    </li>
  );
}
