import type { Look } from '../markdown/span.ts';
import type { Spacing } from './element.ts';
import type { RichLine, Run } from './rich-line.ts';

/** What is owed before the next words. A later one in this list stands for those before it. */
const BREAKS = ['none', 'line', 'gap'] as const;
type Break = (typeof BREAKS)[number];

// Editors write this for a space that HTML would swallow. Only between two words, as in "5 kg", is it meant.
const FILLER_SPACE = /(?<!\S)\u00a0|\u00a0(?!\S)/g;

/** Gathers words into lines as a browser lays them out. Breaks and spaces count only once words follow them. */
export class LineCollector {
  /** The mark of the next line that has words. */
  nextMark = '';
  readonly #lines: RichLine[] = [];
  #runs: Run[] | undefined;
  #break: Break = 'none';
  /** The space, or the tabs between a table's cells, that is owed before the next words. */
  #separator: Run | undefined;

  /** Whether the next words will begin a line. */
  get isAtLineStart(): boolean {
    return !this.#runs || this.#break !== 'none';
  }

  /** Asks for the next words to be on a new line, or after a blank one. */
  breakBlock(wanted: Break): void {
    if (BREAKS.indexOf(wanted) > BREAKS.indexOf(this.#break)) this.#break = wanted;
  }

  /** Ends the line even if it is empty, as `<br>` does. */
  breakLine(): void {
    if (this.isAtLineStart) this.#startLine('');
    this.#runs = undefined;
    this.#separator = undefined;
  }

  /** Goes on to a row's next cell, on the same line. */
  nextCell(): void {
    const owed = this.#separator?.text ?? '';
    const tabs = owed === ' ' ? '' : owed;
    this.#separator = { text: `${tabs}\t`, look: {} };
  }

  /** Takes back a break that has been asked for, as a cell's last paragraph does. */
  stayOnLine(): void {
    this.#break = 'none';
  }

  /** Forgets the empty cells at the end of a row. */
  endRow(): void {
    this.#separator = undefined;
  }

  add(text: string, look: Look, spacing: Spacing): void {
    const lines = spacing === 'collapsed' ? [text] : text.split(/\r\n?|\n/);
    for (const [index, line] of lines.entries()) {
      if (index > 0) this.breakLine();
      if (spacing === 'kept') this.#append(line, look);
      else this.#appendCollapsed(line, look);
    }
  }

  /** All the lines, with no blank ones at either end. */
  finish(): RichLine[] {
    const hasWords = ({ runs }: RichLine): boolean => runs.some(({ text }) => text.trim() !== '');
    const lines = this.#lines.map((line) => (hasWords(line) ? line : { mark: '', runs: [] }));
    return lines.slice(Math.max(0, lines.findIndex(hasWords)), lines.findLastIndex(hasWords) + 1);
  }

  #appendCollapsed(text: string, look: Look): void {
    const spaced = text.replace(/[ \t\r\n\f]+/g, ' ');
    if (spaced.startsWith(' ')) this.#oweSpace(look);
    this.#append(spaced.replace(/^ | $/g, ''), look);
    if (spaced.endsWith(' ')) this.#oweSpace(look);
  }

  #oweSpace(look: Look): void {
    if (!this.isAtLineStart) this.#separator ??= { text: ' ', look };
  }

  #append(text: string, look: Look): void {
    if (text === '') return;
    if (this.isAtLineStart) {
      if (this.#separator?.text === ' ') this.#separator = undefined;
      this.#startLine(this.nextMark);
      this.nextMark = '';
    }
    if (this.#separator) this.#runs!.push(this.#separator);
    this.#separator = undefined;
    this.#runs!.push({ text: text.replace(FILLER_SPACE, ' '), look });
  }

  #startLine(mark: string): void {
    const isAfterWords = (this.#lines.at(-1)?.runs.length ?? 0) > 0;
    if (this.#break === 'gap' && isAfterWords) this.#lines.push({ mark: '', runs: [] });
    this.#break = 'none';
    this.#runs = [];
    this.#lines.push({ mark, runs: this.#runs });
  }
}
