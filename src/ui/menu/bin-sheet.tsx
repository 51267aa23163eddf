import { ArchiveRestore, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import type { Uses } from '../../commands/commands.ts';
import { counted } from '../../notes/counted.ts';
import { firstWords } from '../../notes/markdown/markdown.ts';
import { BIN_DAYS, DAY_MS } from '../../notes/note.ts';
import { binnedSince } from '../../notes/tidying/shared.ts';
import { Button } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { Sheet } from '../sheet.tsx';

type Parts = Uses<'notebook' | 'steps' | 'navigation'>;

function timeLeft(deletedAt: number): string {
  const days = Math.max(1, Math.ceil(BIN_DAYS - (Date.now() - deletedAt) / DAY_MS));
  return `${counted(days, 'day')} left`;
}

export function BinSheet({ commands }: { readonly commands: Parts }): JSX.Element {
  const { notebook, steps } = commands;
  const { rooms } = notebook;
  const deletedRooms = notebook.binnedRooms.value;
  const notes = rooms.value
    .filter((room) => !room.isReadOnly.value)
    .flatMap((room) => room.bin.value.map((note) => ({ room, note })))
    .sort((a, b) => b.note.deletedAt! - a.note.deletedAt!);
  return (
    <Sheet title="Bin" onClose={commands.navigation.closeSheet}>
      <p class="about">Deleted notes and rooms wait here for {BIN_DAYS} days.</p>
      <ul class="notes" aria-label="Deleted">
        {deletedRooms.map((room) => (
          <li key={room.id} class="binned">
            <span>
              <bdi class="words">{room.name}</bdi>
              <small>Room · {timeLeft(room.details.value.deletedAt!)}</small>
            </span>
            <Button
              label={`Restore ${room.name.value}`}
              icon={ArchiveRestore}
              compact
              onPress={() => steps.restoreRoom(room)}
            />
          </li>
        ))}
        {notes.map(({ room, note }) => (
          <li key={note.id} class="binned" style={paperStyle(note)}>
            <span>
              <bdi class="words">{firstWords(note.text, 120)}</bdi>
              <small>
                <bdi>{room.name}</bdi> · {timeLeft(binnedSince(room, note))}
              </small>
            </span>
            <Button
              label={`Restore ${firstWords(note.text, 30)}`}
              icon={ArchiveRestore}
              compact
              onPress={() => steps.restoreNote(room, note.id)}
            />
          </li>
        ))}
      </ul>
      {notes.length + deletedRooms.length === 0 ? (
        <p class="empty">The bin is empty.</p>
      ) : (
        <Button label="Empty the bin" icon={Trash2} look="tonal" onPress={() => steps.emptyBin()} />
      )}
    </Sheet>
  );
}
