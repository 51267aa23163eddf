// Two changes that are each right can merge into something that nobody meant. Every writer mends those alike.
import * as Y from 'yjs';
import { readLineMark } from '../../notes/markdown/line-mark.ts';
import { fingerprintOf, textOf } from '../../notes/note-record.ts';
import { hasWords, type Note } from '../../notes/note.ts';
import type { Room } from '../../notes/room.ts';

const OVERFULL_BOX = /^(?<head>[^[\n]*\[)(?<ticks>[ xX]{2,})\] /gm;

const writerAt = (text: Y.Text, offset: number): number | undefined =>
  Y.createRelativePositionFromTypeIndex(text, offset).item?.client;

/** Two people who tick one box at once leave `[xx]`. The last letter stays, which is the same one on every device. */
export function mendTicks(room: Room, note: Note): void {
  const text = textOf(room.records.record(note.id)!)!;
  for (const { index, groups } of [...note.text.matchAll(OVERFULL_BOX)].reverse()) {
    const { head = '', ticks = '' } = groups!;
    const start = index + head.length;
    // One person may have typed it so.
    const writers = new Set(Array.from(ticks, (_, offset) => writerAt(text, start + offset)));
    if (writers.size > 1 && readLineMark(`${head}x] `).kind === 'checkbox') text.delete(start, ticks.length - 1);
  }
}

/**
 * Two devices that import the same note at once each make a record for it, and Yjs keeps one. If that lacks the
 * words of the other, those become a note of their own, with the same id wherever this is done.
 */
export function rescueReplaced(room: Room, lost: Note): void {
  const record = room.records.record(lost.id);
  const wasMadeUnaware = record?._item?.origin === null;
  const kept = room.storedNote(lost.id);
  const isAsLive = kept?.deletedAt === undefined || lost.deletedAt !== undefined;
  if (!wasMadeUnaware || !hasWords(lost) || (isAsLive && kept?.text.includes(lost.text.trim()))) return;
  const id = `${lost.id.slice(0, 150)}-${fingerprintOf(lost.text).toString(36)}`;
  if (!room.records.record(id)) room.records.put({ ...lost, id });
}
