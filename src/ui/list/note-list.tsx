import { Plus, Search } from 'lucide';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { PAPERS, PAPER_NAMES } from '../../notes/papers.ts';
import { Button, Icon } from '../button.tsx';
import { paperStyle } from '../paper-style.ts';
import { Sheet } from '../sheet.tsx';
import { ListEntry, type EntryParts } from './list-entry.tsx';

function tallyOf(count: number, isFiltered: boolean): string {
  if (!isFiltered) return count === 0 ? 'No notes yet. Tap a wall, or write one now and stick it later.' : '';
  if (count === 0) return 'No notes match.';
  return count === 1 ? '1 note matches.' : `${count} notes match.`;
}

/** This room's notes, newest first. A search goes on through the other rooms. */
export function NoteList({ commands }: { readonly commands: EntryParts }): JSX.Element {
  const { navigation } = commands;
  const { list } = navigation;
  const { query, colour, mostShown } = list;
  const scroller = useRef<HTMLDivElement>(null);
  const mayWrite = !commands.notebook.room.value.isReadOnly.value;
  const found = list.found.value;
  const isFiltered = list.isSearching.value || colour.value !== undefined;

  useLayoutEffect(() => {
    if (!list.left || !scroller.current) return;
    scroller.current.scrollTop = list.left.scrollTop;
    scroller.current.querySelector<HTMLElement>(`[data-note="${list.left.id}"]`)?.focus();
    list.left = undefined;
  }, []);

  return (
    <Sheet
      title="Your notes"
      onClose={navigation.closeSheet}
      action={
        mayWrite ? (
          <Button label="New note" icon={Plus} look="tonal" onPress={() => navigation.startFromList()} />
        ) : undefined
      }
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
              onChange={() => list.toggleColour(paper)}
            />
          ))}
        </div>
        <ul class="notes" aria-label="Notes">
          {found.slice(0, mostShown.value).map(({ room, note }) => (
            <ListEntry
              key={`${room.id} ${note.id}`}
              commands={commands}
              room={room}
              note={note}
              query={query.value}
              onEdit={() => navigation.editFromList({ room, note }, scroller.current?.scrollTop ?? 0)}
            />
          ))}
        </ul>
        {found.length > mostShown.value && (
          <Button label={`Show more of ${found.length}`} look="tonal" onPress={() => list.showMore()} />
        )}
        <p class={found.length === 0 ? 'empty' : 'unseen'} aria-live="polite">
          {tallyOf(found.length, isFiltered)}
        </p>
      </div>
    </Sheet>
  );
}
