// Puts a note's marks round a line's words. They do not count everywhere and have no escapes, so each is tried and read
// back. One that would show as typed, or change what else the line shows, is left out.
import type { TextRange } from '../../text/attributed/attributed-text.ts';
import { restyle } from '../markdown/restyle.ts';
import { extentOf, read, type Reading } from '../markdown/rewrite-marks.ts';
import type { Look } from '../markdown/span.ts';
import { STYLES } from '../markdown/styles.ts';
import type { Run } from './rich-line.ts';

// Each try reads its line again. Past this many characters in all, the rest stays plain so that the page does not hang.
const MOST_CHARACTERS_READ = 1_000_000;

/** The words that are already on a line, before and after the new ones. */
export interface Neighbours {
  readonly before: string;
  readonly after: string;
}

/** Characters with one style or link. They are counted among those that show, since marks move their offsets. */
interface Stretch<Value> extends TextRange {
  readonly value: Value;
}

/** Joins the characters that follow each other and have the same value. Those with none are left out. */
function stretchesBy<Value>(values: readonly (Value | undefined)[]): Stretch<Value>[] {
  const stretches: Stretch<Value>[] = [];
  let start = 0;
  for (const [index, value] of values.entries()) {
    if (value === values[index + 1]) continue;
    if (value) stretches.push({ start, end: index + 1, value });
    start = index + 1;
  }
  return stretches;
}

const escaped = (sign: string): string =>
  /[()]/.test(sign) ? `%${sign.charCodeAt(0).toString(16)}` : encodeURIComponent(sign);

/** An address as it can stand between a link's brackets. */
function targetFor(address: string): string {
  const compact = /^tel:/i.test(address) ? address.replace(/\s/g, '') : address;
  return compact.replace(/[\s()<>`\\]/g, escaped);
}

const unitsOf = ({ shown }: Reading): string => shown.map(({ unit }) => unit).join('');

const withoutDressing = (address: string): string => address.replace(/^https?:\/\/|\/$/gi, '');

/** About how long `linked` makes a line. It writes the address once for each part between square brackets. */
function lengthIfLinked({ line, shown }: Reading, { start, end, value: address }: Stretch<string>): number {
  const brackets = shown.slice(start, end).filter(({ unit }) => unit === '[' || unit === ']');
  return line.length + (brackets.length + 1) * address.length;
}

/** The line with a link on some of its characters, if it then shows the same ones. */
function linked(reading: Reading, { start, end, value: address }: Stretch<string>): Reading | undefined {
  const { line, shown } = reading;
  const chosen = shown.slice(start, end);
  const range = extentOf(chosen);
  const words = line.slice(range.start, range.end);
  const isLinkAlready = chosen.every(({ look }) => withoutDressing(look.link ?? '') === withoutDressing(address));
  if (isLinkAlready) return undefined;
  const target = targetFor(address);
  // A link's words cannot hold square brackets, so in "[1]" it goes on the "1".
  const marked = words.replace(/[^[\]\s](?:[^[\]]*[^[\]\s])?/g, (part) => `[${part}](${target})`);
  // Straight after "!", it would be read as a picture from the web.
  const space = line[range.start - 1] === '!' ? ' ' : '';
  const result = read(line.slice(0, range.start) + space + marked + line.slice(range.end));
  return unitsOf(result) === unitsOf(reading) ? result : undefined;
}

/** Writes the lines of one text. */
export class MarkWriter {
  #charactersLeft = MOST_CHARACTERS_READ;

  /** The runs' words, with the marks that count between those neighbours. */
  write(runs: readonly Run[], { before, after }: Neighbours): string {
    const words = runs.map(({ text }) => text).join('');
    if (!runs.some(({ look }) => Object.values(look).some(Boolean)) || !this.#mayRead(words.length)) return words;
    let reading = read(before + words + after);
    const lookAt = runs.flatMap(({ text, look }) => Array<Look>(text.length).fill(look));
    const looks = reading.shown.map(({ at }): Look | undefined => lookAt[at - before.length]);

    for (const stretch of stretchesBy(looks.map((look) => look?.link))) {
      if (!this.#mayRead(lengthIfLinked(reading, stretch))) break;
      reading = linked(reading, stretch) ?? reading;
    }
    for (const [mark, style] of Object.entries(STYLES)) {
      for (const { start, end } of stretchesBy(looks.map((look) => look?.[style]))) {
        if (!this.#mayRead(reading.line.length)) break;
        const line = restyle({ line: reading.line, ...extentOf(reading.shown.slice(start, end)) }, mark, 'add')?.line;
        // A style that had to spread over the neighbours would change words that were not pasted.
        if (line?.startsWith(before) && line.endsWith(after)) reading = read(line);
      }
    }
    return reading.line.slice(before.length, reading.line.length - after.length);
  }

  #mayRead(characters: number): boolean {
    this.#charactersLeft -= characters;
    return this.#charactersLeft > 0;
  }
}
