// What storage needs to know of a room's Yjs documents.
import * as Y from 'yjs';
import type { RoomUpdate } from './notebook.ts';
import type { Room } from './room.ts';

/** Whether an update can be decoded. Yjs applies one as it reads it, so damage must be found beforehand. */
export function isWhole(update: Uint8Array): boolean {
  try {
    Y.decodeUpdate(update);
    return true;
  } catch {
    return false;
  }
}

/** The whole room as one update, and another for its local facts if it has any. */
export function wholeOf({ id, doc, local }: Room): RoomUpdate[] {
  const whole = { room: id, update: Y.encodeStateAsUpdate(doc) };
  if (local.doc.store.clients.size === 0) return [whole];
  return [whole, { room: id, update: Y.encodeStateAsUpdate(local.doc), isLocal: true }];
}

/** Whether Yjs is holding back some changes, for want of earlier ones. */
export const holdsBack = ({ store }: Y.Doc): boolean => store.pendingStructs !== null || store.pendingDs !== null;

/** An update that declares one writer's changes between two clocks deleted. */
function filler(client: number, from: number, to: number): Uint8Array {
  const doc = new Y.Doc();
  doc.store.clients.set(client, [new Y.GC(Y.createID(client, from), to - from)]);
  return Y.encodeStateAsUpdate(doc);
}

/**
 * Yjs holds back all that a tab wrote after an update that is missing. This gives updates that declare the missing
 * ones deleted, which frees everything that was not built on them.
 */
export function fillersFor(doc: Y.Doc, isLostForGood: (client: number) => boolean = () => true): Uint8Array[] {
  if (!doc.store.pendingStructs) return [];
  // For each writer, the clock up to which nothing is missing any more.
  const ends = new Map<number, number>();
  const gaps: Uint8Array[] = [];
  const fillUpTo = (client: number, clock: number): void => {
    const end = ends.get(client) ?? Y.getState(doc.store, client);
    if (clock > end && isLostForGood(client)) gaps.push(filler(client, end, clock));
    ends.set(client, Math.max(end, clock));
  };
  const { structs } = Y.decodeUpdateV2(doc.store.pendingStructs.update);
  const heldBack = structs.filter((struct) => !(struct instanceof Y.Skip));
  for (const { id: at, length } of heldBack) {
    fillUpTo(at.client, at.clock);
    ends.set(at.client, Math.max(ends.get(at.client)!, at.clock + length));
  }
  // An item also waits for its neighbours and its parent, which another writer may have made.
  for (const item of heldBack.filter((struct) => struct instanceof Y.Item)) {
    for (const needed of [item.origin, item.rightOrigin, item.parent]) {
      if (needed instanceof Y.ID) fillUpTo(needed.client, needed.clock + 1);
    }
  }
  return gaps;
}

/** For a room's local facts. */
export const localGapFillers = ({ id, local }: Room): RoomUpdate[] =>
  fillersFor(local.doc).map((update) => ({ room: id, update, isLocal: true }));

/** None while a room is shared: what is missing is fetched again, and a filler would delete it for everyone. */
export const gapFillers = ({ id, doc, role }: Room): RoomUpdate[] =>
  role.peek() ? [] : fillersFor(doc).map((update) => ({ room: id, update }));

/**
 * A document without its history, in which Yjs keeps a trace of every key ever pressed. No change to the old document
 * applies to the new one.
 */
export function withoutHistory(doc: Y.Doc, isKept: (map: string, key: string) => boolean): Uint8Array {
  const copy = new Y.Doc();
  copy.transact(() => {
    for (const name of doc.share.keys()) {
      for (const [key, value] of doc.getMap(name)) {
        if (value === undefined || !isKept(name, key)) continue;
        copy.getMap(name).set(key, value instanceof Y.AbstractType ? value.clone() : value);
      }
    }
  });
  return Y.encodeStateAsUpdate(copy);
}
