// One note in a room's document. Deleting only marks it, with a fingerprint of the words that the deleter saw.
// If the words turn out to be others, somebody was writing meanwhile, and the note is not deleted after all.
import * as v from 'valibot';
import * as Y from 'yjs';
import { noteSchema, type Note, type NoteId } from './note.ts';

export type NoteRecord = Y.Map<unknown>;
export type Standing = 'live' | 'binned' | 'erased';

/** With the deletion's time after it, so that two deletions at once keep a fingerprint each. */
const SEEN = 'seen:';

export const isRecord = (value: unknown): value is NoteRecord => value instanceof Y.Map;

export function textOf(record: NoteRecord): Y.Text | undefined {
  const text = record.get('text');
  return text instanceof Y.Text ? text : undefined;
}

/** FNV-1a, of 32 bits. */
export function fingerprintOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

const seenKeysOf = (record: NoteRecord): string[] => [...record.keys()].filter((key) => key.startsWith(SEEN));
// Half a surrogate pair is replaced when it is stored.
const fingerprintNow = (record: NoteRecord): number => fingerprintOf(textOf(record)?.toJSON().toWellFormed() ?? '');

export function standingOf(record: NoteRecord): Standing {
  const deletedAt = record.get('deletedAt');
  if (typeof deletedAt !== 'number') return 'live';
  // Release 0.1 deletes without a fingerprint. One that has been taken away, which Yjs keeps in `_map`, says that
  // somebody has overruled this deletion, and the rest of that change is still to come.
  if (record._map.has(`${SEEN}${deletedAt}`)) {
    const now = fingerprintNow(record);
    if (!seenKeysOf(record).some((key) => record.get(key) === now)) return 'live';
  }
  return record.get('erased') === deletedAt ? 'erased' : 'binned';
}

/** Writes a field only if it differs, so that the same field changed elsewhere is not overruled for nothing. */
function keep(record: NoteRecord, key: string, value: number | undefined): void {
  if (record.get(key) === value) return;
  if (value === undefined) record.delete(key);
  else record.set(key, value);
}

/** Makes the marks say this of the words that are there now. Without `deletedAt` the note is live. */
export function setStanding(record: NoteRecord, deletedAt: number | undefined, isErased = false): void {
  const seenKey = deletedAt === undefined ? undefined : `${SEEN}${deletedAt}`;
  // While a deletion stands, another's fingerprint stays too. A device that has heard only of that one needs it.
  const isSameDeletion = deletedAt !== undefined && record.get('deletedAt') === deletedAt;
  if (!isSameDeletion) for (const key of seenKeysOf(record)) record.delete(key);
  if (seenKey) keep(record, seenKey, fingerprintNow(record));
  keep(record, 'deletedAt', deletedAt);
  keep(record, 'erased', isErased ? deletedAt : undefined);
}

/** Nothing for a note that is live, whatever its fields say. */
export const deletedAtOf = (record: NoteRecord): number | undefined =>
  standingOf(record) === 'live' ? undefined : (record.get('deletedAt') as number);

/** Nothing if the record is no valid note. An erased one is read like one in the bin. */
export function readRecord(id: NoteId, record: NoteRecord): Note | undefined {
  const fields: Record<string, unknown> = { ...record.toJSON(), id };
  if (standingOf(record) === 'live') delete fields.deletedAt;
  const parsed = v.safeParse(noteSchema, fields);
  return parsed.success ? parsed.output : undefined;
}
