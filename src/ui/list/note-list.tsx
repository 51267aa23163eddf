import { Plus, Search } from 'lucide';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { PAPERS, PAPER_NAMES } from '../../notes/papers.ts';
import { searchNotes } from '../../notes/search.ts';
import { Button, Icon } from '../button.tsx';
import type { Model } from '../model.ts';
import { paperStyle } from '../paper-style.ts';
import { Sheet } from '../sheet.tsx';
import { ListEntry } from './list-entry.tsx';
import { ListState, PAGE } from './list-state.ts';

/** This room's notes, newest first. A search goes on through the other rooms. */
export function NoteList({ model }: { readonly model: Model }): JSX.Element {
  const [{ list }, scroller] = [model, useRef<HTMLDivElement>(null)];
  const { query, colour, mostShown: most } = list;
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

  useLayoutEffect(() => {
    if (!list.left || !scroller.current) return;
    scroller.current.scrollTop = list.left.scrollTop;
    scroller.current.querySelector<HTMLElement>(`[data-note="${list.left.id}"]`)?.focus();
    list.left = undefined;
  }, []);

  function write(): void {
    model.closeSheet();
    // Or the new note might not be in the list that comes back.
    model.list = new ListState();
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
      <div ref={scroller} class={isFiltered ? 'scroller filtered' : 'scroller'}>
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
            <ListEntry
              key={`${room.id} ${note.id}`}
              model={model}
              room={room}
              note={note}
              query={query.value}
              onEdit={() => (list.left = { scrollTop: scroller.current?.scrollTop ?? 0, id: note.id })}
            />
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
