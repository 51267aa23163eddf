import { spokenText, type SpokenText, type Surroundings } from '../platform/speech/spoken-text.ts';
import type { Phrase } from '../platform/speech/transcript.ts';
import type { TextRange } from '../text/attributed/attributed-text.ts';

/** One dictation into a text, at its selection. */
export class Speaking {
  readonly #around: Surroundings;
  readonly #language: string;
  readonly #earlier: readonly Phrase[];
  #phrases: readonly Phrase[];
  /** The text as this last left it. */
  #left: { readonly text: string; readonly caret: number };

  /** It carries on from `last` if nothing has changed since, so that "scratch that" reaches across a pause. */
  constructor(text: string, { start, end }: TextRange, language: string, last: Speaking | undefined) {
    const isUnchanged = last && last.#left.text === text && last.#left.caret === start && start === end;
    const carried = isUnchanged && last.#language === language ? last : undefined;
    this.#around = carried
      ? carried.#around
      : { before: text.slice(0, start), selected: text.slice(start, end), after: text.slice(end) };
    this.#phrases = this.#earlier = carried ? carried.#phrases.map(({ words }) => ({ words, isFinal: true })) : [];
    this.#language = language;
    this.#left = { text, caret: start };
  }

  /** What the text becomes. Nothing if it has been written in by other means, which must not be overwritten. */
  hear(phrases: readonly Phrase[], textNow: string | undefined): SpokenText | undefined {
    if (textNow !== this.#left.text) return undefined;
    this.#phrases = [...this.#earlier, ...phrases];
    return (this.#left = spokenText(this.#around, this.#phrases, this.#language));
  }
}
