import { useSignal } from '@preact/signals';
import { Plus, Search } from 'lucide';
import type { JSX } from 'preact';
import { firstWords } from '../../notes/markdown.ts';
import type { Note } from '../../notes/note.ts';
import { PAPERS, PAPER_NAMES, type PaperName } from '../../notes/papers.ts';
import type { Room } from '../../notes/room.ts';
import { searchNotes } from '../../notes/search.ts';
import { Button, Icon } from '../button.tsx';
import type { Model } from '../model.ts';
import { paperStyle } from '../paper-style.ts';
import { Sheet } from '../sheet.tsx';
import { NoteWords } from './note-words.tsx';

// Thousands of cards at once would make each key of a search wait.
const PAGE = 100;
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

interface EntryProps {
  readonly model: Model;
  readonly room: Room;
  readonly note: Note;
  readonly query: string;
}

function Entry({ model, room, note, query }: EntryProps): JSX.Element {
  const { notebook, editing } = model;
  const [ar, isHere] = [model.ar.value, room === notebook.room.value];
  const isLocated = isHere && ar?.located.value.get(note.id)?.isGuess === false;
  const isWaiting = isHere && model.tray.value.includes(note);
  const state = isWaiting
    ? 'Waiting to be stuck'
    : ar && isHere && !isLocated
      ? 'Not lined up yet'
      : dates.format(note.editedAt);

  function choose(): void {
    model.closeSheet();
    notebook.chosenId.value = room.id;
    if (isLocated) return ar.seek(note.id);
    editing.open(note.id);
    model.returnsToList = true;
  }
  const tick = (lineStart: number): void => notebook.tick(room, note, lineStart);

  return (
    <li class="entry" style={paperStyle(note)}>
      <NoteWords room={room} text={note.text} query={query} onTick={tick} />{' '}
      <small>
        {!isHere && (
          <>
            <bdi>{room.name}</bdi> ·{' '}
          </>
        )}
        {state}
      </small>
      <button
        type="button"
        aria-label={`${isLocated ? 'Find' : 'Edit'} “${firstWords(note.text, 40)}”`}
        onClick={choose}
      />
    </li>
  );
}

/** This room's notes, newest first. A search goes on through the other rooms. */
export function NoteList({ model }: { readonly model: Model }): JSX.Element {
  const { query } = model;
  const [colour, most] = [useSignal<PaperName | undefined>(undefined), useSignal(PAGE)];
  const {
    room: { value: here },
    rooms,
  } = model.notebook;
  const searched = query.value.trim() === '' ? [here] : [here, ...rooms.value.filter((room) => room !== here)];
  const found = searched.flatMap((room) =>
    searchNotes(room.notes.value, query.value)
      .filter(({ paper }) => paper === (colour.value ?? paper))
      .reverse()
      .map((note) => ({ room, note })),
  );
  const isFiltered = query.value.trim() !== '' || colour.value !== undefined;

  function write(): void {
    model.closeSheet();
    model.editing.start(undefined);
    model.returnsToList = true;
  }

  return (
    <Sheet
      title="Your notes"
      onClose={model.closeSheet}
      action={<Button label="New note" icon={Plus} look="tonal" onPress={write} />}
    >
      <label class="field">
        <Icon of={Search} />
        <input
          type="search"
          aria-label="Search notes"
          placeholder="Search all rooms"
          value={query}
          onInput={(event) => (query.value = event.currentTarget.value)}
        />
      </label>
      <div class={isFiltered ? 'scroller filtered' : 'scroller'}>
        <div class="papers" role="group" aria-label="Show one colour">
          {PAPER_NAMES.map((paper) => (
            <input
              key={paper}
              type="checkbox"
              style={paperStyle({ paper })}
              aria-label={PAPERS[paper].label}
              checked={paper === colour.value}
              onChange={() => (colour.value = paper === colour.value ? undefined : paper)}
            />
          ))}
        </div>
        <ul class="notes" aria-label="Notes">
          {found.slice(0, most.value).map(({ room, note }) => (
            <Entry key={`${room.id} ${note.id}`} model={model} room={room} note={note} query={query.value} />
          ))}
        </ul>
        {found.length > most.value && (
          <Button label={`Show more of ${found.length}`} look="tonal" onPress={() => (most.value += 5 * PAGE)} />
        )}
        <p class={found.length === 0 ? 'empty' : 'unseen'} aria-live="polite">
          {isFiltered
            ? `${found.length === 0 ? 'No' : found.length} ${found.length === 1 ? 'note matches' : 'notes match'}.`
            : found.length === 0 && 'No notes yet. Tap a wall, or write one now and stick it later.'}
        </p>
      </div>
    </Sheet>
  );
}
