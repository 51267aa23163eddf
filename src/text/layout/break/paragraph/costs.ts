// What a line costs, for each way of weighing a paragraph. The numbers for `pretty` are TeX's defaults.
import type { Paragraph } from '../../shape/paragraph.ts';
import { UPRIGHT, traitsOf } from '../../../unicode/traits.ts';
import type { LineRange } from '../line-range.ts';

const LINE_PENALTY = 10;
const HYPHEN_DEMERITS = 50 ** 2;
const DOUBLE_HYPHEN_DEMERITS = 10_000;
const FINAL_HYPHEN_DEMERITS = 5000;
const UNLIKE_NEIGHBOUR_DEMERITS = 10_000;
// A last line that is shorter than this share of its room looks stranded.
const SHORTEST_LAST_LINE = 0.2;
const STRANDED_DEMERITS = 10_000;
// The shares of its width by which a space may grow and shrink before its line counts as bad.
const SPACE_STRETCH = 1 / 2;
const SPACE_SHRINK = 1 / 4;
const IDEOGRAPH_STRETCH = 1 / 10;
// Without this, every justified line of one word would be infinitely bad, and they could not be compared.
const LEAST_STRETCH_EM = 0.25;
const RAGGED_STRETCH_EM = 3;
// A balanced paragraph takes a hyphen only to even out lines that differ by several ems.
const BALANCED_HYPHEN_DEMERITS = 4 ** 2;

/** How tightly a line is set. Neighbours that are two or more apart look unlike. */
export const FITNESS = { tight: 0, decent: 1, loose: 2, veryLoose: 3 };

/** The cost of some lines. Fewer `faults` always win, and `demerits` decide among equals. */
export interface Cost {
  readonly faults: number;
  readonly demerits: number;
  /** That of the last of the lines. */
  readonly fitness: number;
}

/** One way of weighing lines. */
export interface Scales {
  /** How many of the last places at which a line could end are tried. It bounds the work on very long lines. */
  readonly mostTried: number;
  /** How much narrower the text from `start` to `end` may be squeezed. */
  shrink(start: number, end: number): number;
  /** The cost of a line by itself. */
  ofLine(range: LineRange, room: number, isLast: boolean): Cost;
  /** The demerits that a line adds by following another. */
  ofPair(before: LineRange, line: LineRange, fitnessChange: number, isLast: boolean): number;
}

function fitnessOf(ratio: number): number {
  if (ratio < -0.5) return FITNESS.tight;
  if (ratio <= 0.5) return FITNESS.decent;
  return ratio <= 1 ? FITNESS.loose : FITNESS.veryLoose;
}

/** Gives the total width, in any part of a range, of the characters that pass a test. */
function widthCounter(
  { text, widths }: Paragraph,
  from: number,
  to: number,
  counts: (unit: number) => boolean,
): (start: number, end: number) => number {
  const totals = new Float64Array(to - from + 1);
  for (let at = from; at < to; at++)
    totals[at - from + 1] = totals[at - from]! + (counts(text.charCodeAt(at)) ? widths[at + 1]! - widths[at]! : 0);
  return (start, end) => totals[Math.min(end, to) - from]! - totals[start - from]!;
}

/** Knuth and Plass's scales, for the lines of a paragraph from `from` to `to`. */
export function prettyScales(paragraph: Paragraph, from: number, to: number): Scales {
  const { align, justify = Number(align === 'justify'), fontSize } = paragraph.attributes;
  const spaces = widthCounter(paragraph, from, to, (unit) => unit === 0x20 || unit === 0xa0);
  const ideographs = widthCounter(paragraph, from, to, (unit) => (traitsOf(unit) & UPRIGHT) !== 0);
  // Only a line that is justified in full takes up all that it is too long by. One with a tab is not justified at all.
  const maySqueeze = justify === 1 && !paragraph.hasTabs;
  const shrink = (start: number, end: number): number => (maySqueeze ? SPACE_SHRINK * spaces(start, end) : 0);
  const stretch = (start: number, end: number): number =>
    justify > 0
      ? SPACE_STRETCH * spaces(start, end) + IDEOGRAPH_STRETCH * ideographs(start, end) + LEAST_STRETCH_EM * fontSize!
      : RAGGED_STRETCH_EM * fontSize!;
  return {
    mostTried: 32,
    shrink,
    ofLine({ start, visibleEnd, width, hyphen, cutsWord }, room, isLast) {
      const slack = isLast ? 0 : room - width;
      const give = slack < 0 ? shrink(start, visibleEnd) : stretch(start, visibleEnd);
      // A grapheme that overflows has nothing to give.
      const ratio = give > 0 ? Math.max(-1, slack / give) : 0;
      const badness = 100 * Math.abs(ratio) ** 3;
      let demerits = (LINE_PENALTY + badness) ** 2;
      if (hyphen) demerits += HYPHEN_DEMERITS;
      if (isLast && width < SHORTEST_LAST_LINE * room) demerits += STRANDED_DEMERITS;
      return { faults: Number(cutsWord), demerits, fitness: fitnessOf(ratio) };
    },
    ofPair(before, line, fitnessChange, isLast) {
      let demerits = Math.abs(fitnessChange) > 1 ? UNLIKE_NEIGHBOUR_DEMERITS : 0;
      if (before.hyphen && line.hyphen) demerits += DOUBLE_HYPHEN_DEMERITS;
      if (before.hyphen && isLast) demerits += FINAL_HYPHEN_DEMERITS;
      return demerits;
    },
  };
}

/**
 * Scales that take the fewest lines, and then make them as even as they can be. Lengths with a given sum are most even
 * when the sum of their squares is least. What a line's room lacks of the `widest` counts as part of its length.
 */
export function balanceScales({ attributes }: Paragraph, widest: number): Scales {
  return {
    mostTried: 128,
    shrink: () => 0,
    ofLine({ width, hyphen, cutsWord }, room) {
      const lengthEm = (width + widest - room) / attributes.fontSize!;
      const demerits = lengthEm ** 2 + (hyphen || cutsWord ? BALANCED_HYPHEN_DEMERITS : 0);
      return { faults: 1, demerits, fitness: FITNESS.decent };
    },
    ofPair: () => 0,
  };
}
