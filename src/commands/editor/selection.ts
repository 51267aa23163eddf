import { effect, signal, type ReadonlySignal } from '@preact/signals';
import { findLinks } from '../../notes/markdown/links.ts';
import { differenceOf } from '../../notes/tracing/difference.ts';
import { offsetAfter } from '../../notes/tracing/word-diff.ts';
import type { TextRange } from '../../text/attributed/attributed-text.ts';

export const caretAt = (offset: number): TextRange => ({ start: offset, end: offset });

/** Back is towards the start of the text, whichever way that is written. */
export type Way = 'back' | 'on';

/** The line that has an offset, without its line break. */
export function lineAt(text: string, offset: number): TextRange {
  const end = text.indexOf('\n', offset);
  return { start: text.slice(0, offset).lastIndexOf('\n') + 1, end: end < 0 ? text.length : end };
}

/** The offset itself, or if it is inside a photo's mark, that mark's edge. */
export function clearOfPhotos(text: string, offset: number, way: Way): number {
  const line = lineAt(text, offset);
  const at = offset - line.start;
  const links = findLinks(text.slice(line.start, line.end));
  const photo = links.find(({ start, end, look }) => look.picture && start < at && at < end);
  return photo ? line.start + (way === 'back' ? photo.start : photo.end) : offset;
}

/** A range that can be written over without breaking a photo's mark. It takes in all of a mark, or none of it. */
export function withWholePhotos(text: string, { start, end }: TextRange): TextRange {
  const clearEnd = clearOfPhotos(text, end, 'on');
  return { start: start === end ? clearEnd : clearOfPhotos(text, start, 'back'), end: clearEnd };
}

/** The editor's selection. It stays with its words when something else changes the text, such as another tab. */
export class Selection {
  readonly #range = signal(caretAt(0));
  /** The text that the range is of. */
  #text = '';

  readonly range: ReadonlySignal<TextRange> = this.#range;

  /** `text` is missing while no note is open. */
  constructor(text: ReadonlySignal<string | undefined>) {
    effect(() => this.#follow(text.value ?? this.#text));
  }

  set(range: TextRange): void {
    this.#range.value = range;
  }

  /** For a change that says where the selection goes. Call it in one batch with that change. */
  setWithText(text: string, range: TextRange): void {
    this.#text = text;
    this.#range.value = range;
  }

  /** Puts the caret after whatever differs between two texts, if anything does. */
  showDifference(before: string, after: string): void {
    const { start, removed, inserted } = differenceOf(before, after);
    if (removed > 0 || inserted !== '') this.set(caretAt(start + inserted.length));
  }

  #follow(text: string): void {
    const before = this.#text;
    if (text === before) return;
    const { start, end } = this.#range.peek();
    this.setWithText(text, { start: offsetAfter(before, text, start), end: offsetAfter(before, text, end) });
  }
}
