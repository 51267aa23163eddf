import type { Text } from 'yjs';

const isLowSurrogate = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** The one stretch that differs. It never cuts a surrogate pair, whose halves Yjs would replace. */
export function differenceOf(from: string, to: string): { start: number; removed: number; inserted: string } {
  const shorter = Math.min(from.length, to.length);
  let [start, tail] = [0, 0];
  while (start < shorter && from[start] === to[start]) start++;
  if (start > 0 && (isLowSurrogate(from, start) || isLowSurrogate(to, start))) start--;
  while (tail < shorter - start && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  if (tail > 0 && isLowSurrogate(from, from.length - tail)) tail--;
  return { start, removed: from.length - start - tail, inserted: to.slice(start, to.length - tail) };
}

/** Changes only what differs, so that an edit elsewhere in the same text, made in another tab, survives. */
export function replaceText(shared: Text, text: string): void {
  const { start, removed, inserted } = differenceOf(shared.toJSON(), text);
  shared.delete(start, removed);
  shared.insert(start, inserted);
}

/** Where an offset into one text is in another that it was changed into. */
export function offsetAfter(from: string, to: string, offset: number): number {
  const { start, removed, inserted } = differenceOf(from, to);
  return offset <= start ? offset : Math.max(offset - removed, start) + inserted.length;
}
