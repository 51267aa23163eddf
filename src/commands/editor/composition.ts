import { signal, type ReadonlySignal } from '@preact/signals';
import type { Writing } from '../../notes/markdown/formatting.ts';
import { offsetIn, retraced, withChange, type TracedText } from '../../notes/tracing/traced-text.ts';

/**
 * Setting a text box's value ends an input method's composition, and garbles its word. So while one lasts the box keeps
 * its own text, and each change to that is carried over to the note, which somebody else may be writing in too.
 */
export class Composition {
  readonly #held = signal<TracedText | undefined>(undefined);

  /** What the box holds. Missing unless a composition is going on. */
  readonly held: ReadonlySignal<TracedText | undefined> = this.#held;

  hold(text: TracedText | undefined): void {
    this.#held.value = text;
  }

  /** Makes the change from what was held to `typed` in the note's text as it is `now`. */
  carryOver(typed: Writing, now: TracedText): Writing & { readonly traced: TracedText } {
    const before = this.#held.peek()!;
    const after = retraced(before, typed.text);
    const traced = withChange(now, before, after);
    const { start, end } = typed.selection;
    this.#held.value = after;
    return {
      traced,
      text: traced.text,
      selection: { start: offsetIn(traced, after, start), end: offsetIn(traced, after, end) },
    };
  }
}
