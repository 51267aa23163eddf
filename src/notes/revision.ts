import { areEqual } from '../text/equal.ts';
import { ARRANGEMENT, type Note } from './note.ts';
import { differenceOf } from './replace-text.ts';
import type { RoomDetails } from './room-details.ts';
import type { Room, RoomChange } from './room.ts';

// Enough of the words round a change to find its place again after another tab has edited the note.
const CONTEXT = 8;

/** What turns `from` into `to`, leaving out whatever something else has changed since. */
function fieldsToSet<Fields extends object>(now: Fields, from: Fields, to: Fields): Partial<Fields> {
  const keys = Object.keys({ ...from, ...to }) as (keyof Fields)[];
  const changed = keys.filter((key) => !areEqual(from[key], to[key]) && areEqual(now[key], from[key]));
  return Object.fromEntries(changed.map((key) => [key, to[key]])) as Partial<Fields>;
}

function textToSet(now: string, from: string, to: string): string {
  if (now === from) return to;
  const { start, removed, inserted } = differenceOf(from, to);
  const old = from.slice(start, start + removed);
  for (const [left, right] of [
    [CONTEXT, CONTEXT],
    [CONTEXT, 0],
    [0, CONTEXT],
  ] as const) {
    const [before, after] = [
      from.slice(Math.max(0, start - left), start),
      from.slice(start + removed, start + removed + right),
    ];
    const at = before + old + after === '' ? -1 : now.indexOf(before + old + after);
    if (at >= 0) return now.slice(0, at + before.length) + inserted + now.slice(at + before.length + removed);
  }
  return now;
}

/** Taking back an edit is itself an edit, and newer than any export. Taking back an import leaves no trace. */
function reviseNote(room: Room, from: Note, to: Note, isWhole: boolean): void {
  const now = room.storedNote(to.id);
  if (!now) return;
  room.setText(to.id, textToSet(now.text, from.text, to.text));
  const { text: _, editedAt: _edited, arrangedAt: _arranged, ...fields } = fieldsToSet(now, from, to);
  const isArrangedAlike = ARRANGEMENT.every((key) => areEqual(now[key], from[key]));
  room.changeNote(to.id, {
    ...fields,
    ...(isWhole && now.text === from.text && { editedAt: to.editedAt }),
    ...(isWhole && isArrangedAlike && { arrangedAt: to.arrangedAt }),
  });
}

/** A note that another tab has written in since is that tab's work too, and is neither erased nor replaced. */
function putOrErase(room: Room, from: Note | undefined, to: Note | undefined): void {
  const now = room.storedNote((from ?? to)?.id ?? '');
  if (to && !now) room.putNotes([to]);
  else if (from && now?.text === from.text) room.eraseNotes([from.id]);
}

/**
 * What one step did to one room, as values before and after. Yjs's own undo loses track of text that was restored
 * and then edited, and leaves pieces of it behind.
 */
export class Revision {
  readonly room: Room;
  readonly #changes: RoomChange[] = [];

  constructor(room: Room) {
    this.room = room;
  }

  add(change: RoomChange): void {
    const last = this.#changes.at(-1);
    // A long dictation need not keep every version of its note.
    if (last?.kind === 'note' && change.kind === 'note' && last.after && last.after === change.before)
      this.#changes[this.#changes.length - 1] = { ...last, after: change.after };
    else this.#changes.push(change);
  }

  undo(): void {
    for (const changes of this.#batches().toReversed()) this.#apply(changes, 'after', 'before');
  }

  redo(): void {
    for (const changes of this.#batches()) this.#apply(changes, 'before', 'after');
  }

  /** A room reads its notes again only after a transaction, so no batch changes one thing twice. */
  #batches(): RoomChange[][] {
    const [batches, seen] = [[Array<RoomChange>()], new Set<string | undefined>()];
    for (const change of this.#changes) {
      const key = change.kind === 'note' ? (change.before ?? change.after)?.id : undefined;
      if (seen.has(key) && batches.push([])) seen.clear();
      seen.add(key);
      batches.at(-1)!.push(change);
    }
    return batches;
  }

  #apply(changes: readonly RoomChange[], from: 'before' | 'after', to: 'before' | 'after'): void {
    const { room } = this;
    // The outer transaction's origin is the one that counts, so none of this is a new step.
    room.doc.transact(() => {
      for (const change of changes) {
        if (change.kind === 'details')
          room.setDetails(fieldsToSet<Partial<RoomDetails>>(room.details.peek(), change[from], change[to]));
        else if (change[from] && change[to]) reviseNote(room, change[from], change[to], change.isWhole);
        else putOrErase(room, change[from], change[to]);
      }
    });
  }
}
