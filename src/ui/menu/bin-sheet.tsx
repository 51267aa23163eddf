import { ArchiveRestore, Trash2 } from 'lucide';
import type { JSX } from 'preact';
import { counted } from '../../notes/counted.ts';
import { firstWords } from '../../notes/markdown.ts';
import { BIN_DAYS, DAY_MS } from '../../notes/note.ts';
import { isDeleted } from '../../notes/notebook.ts';
import { BY_PERSON } from '../../notes/room.ts';
import { Button } from '../button.tsx';
import type { Model } from '../model.ts';
import { paperStyle } from '../paper-style.ts';
import { Sheet } from '../sheet.tsx';

function timeLeft(deletedAt: number): string {
  const days = Math.max(1, Math.ceil(BIN_DAYS - (Date.now() - deletedAt) / DAY_MS));
  return `${counted(days, 'day')} left`;
}

export function BinSheet({ model }: { readonly model: Model }): JSX.Element {
  const { notebook } = model;
  const { history, rooms } = notebook;
  const deletedRooms = notebook.allRooms.value.filter(isDeleted);
  const notes = rooms.value
    .flatMap((room) => room.bin.value.map((note) => ({ room, note })))
    .sort((a, b) => b.note.deletedAt! - a.note.deletedAt!);
  const eraseNotes = (): void =>
    history.step('emptying the bin', () => {
      for (const room of rooms.value)
        room.eraseNotes(
          room.bin.value.map(({ id }) => id),
          BY_PERSON,
        );
    });

  return (
    <Sheet title="Bin" onClose={model.closeSheet}>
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
              onPress={() => notebook.restoreRoom(room)}
            />
          </li>
        ))}
        {notes.map(({ room, note }) => (
          <li key={note.id} class="binned" style={paperStyle(note)}>
            <span>
              <bdi class="words">{firstWords(note.text, 120)}</bdi>
              <small>
                <bdi>{room.name}</bdi> · {timeLeft(note.deletedAt!)}
              </small>
            </span>
            <Button
              label={`Restore ${firstWords(note.text, 30)}`}
              icon={ArchiveRestore}
              compact
              onPress={() =>
                history.step('restoring the note', () => room.changeNote(note.id, { deletedAt: undefined }))
              }
            />
          </li>
        ))}
      </ul>
      {notes.length + deletedRooms.length === 0 && <p class="empty">The bin is empty.</p>}
      {notes.length > 0 && <Button label="Erase these notes now" icon={Trash2} look="tonal" onPress={eraseNotes} />}
    </Sheet>
  );
}
