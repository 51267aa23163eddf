// The Unicode bidirectional algorithm, UAX #9, whose rules the comments name. Each stage takes linear time on any text.
import { AN, B, BN, EN, L, R, S, isBlank, isRemoved } from './bidi/classes.ts';
import { explicitLevels } from './bidi/explicit-levels.ts';
import { resolveNeutrals } from './bidi/neutrals.ts';
import { sequencesOf } from './bidi/sequences.ts';
import { resolveWeakTypes } from './bidi/weak-types.ts';
import { BIDI_CLASS_SHIFT, LEFT_TO_RIGHT, NEEDS_BIDI, RIGHT_TO_LEFT, traitsOf } from './traits.ts';

export type Direction = 'ltr' | 'rtl';

/** A paragraph's bidi levels. An odd level runs from right to left. */
export interface Levels {
  readonly baseLevel: number;
  /** One for each UTF-16 unit. Missing if all are at the base level. */
  readonly levels?: Uint8Array;
}

/** The class of each UTF-16 unit. The second half of a surrogate pair is passed over. */
function classesOf(text: string): Uint8Array {
  const classes = new Uint8Array(text.length).fill(BN);
  let at = 0;
  while (at < text.length) {
    const codePoint = text.codePointAt(at)!;
    // Unicode ends a paragraph at these three separators, and layout does not.
    const isSeparator = codePoint >= 0x1c && codePoint <= 0x1e;
    if (!isSeparator) classes[at] = traitsOf(codePoint) >> BIDI_CLASS_SHIFT;
    at += codePoint > 0xffff ? 2 : 1;
  }
  return classes;
}

/** Rules I1 and I2: how far a character of a resolved type lies above its embedding level. */
function riseOf(type: number, level: number): number {
  if (level % 2) return type === R ? 0 : 1;
  if (type === EN || type === AN) return 2;
  return type === L ? 0 : 1;
}

/** Rule L1: tabs, the paragraph's end, and the white space before them go back to the base level. */
function resetWhiteSpace(classes: Uint8Array, levels: Uint8Array, baseLevel: number): void {
  let isTrailing = true;
  for (let at = classes.length - 1; at >= 0; at--) {
    const type = classes[at]!;
    if (type === S || type === B) isTrailing = true;
    else if (!isBlank(type)) isTrailing = false;
    if (isTrailing) levels[at] = baseLevel;
  }
}

/**
 * The level of each character of a paragraph. `traits` are those of all its characters combined, which lets text of one
 * direction, as most text is, skip the algorithm.
 */
export function resolveLevels(paragraph: string, traits: number, direction: Direction | 'auto'): Levels {
  if (!(traits & (RIGHT_TO_LEFT | NEEDS_BIDI)) && direction !== 'rtl') return { baseLevel: 0 };
  if (!(traits & (LEFT_TO_RIGHT | NEEDS_BIDI)) && direction !== 'ltr') return { baseLevel: 1 };
  const classes = classesOf(paragraph);
  const explicit = explicitLevels(classes, direction === 'auto' ? undefined : Number(direction === 'rtl'));
  const { baseLevel, levels } = explicit;
  for (const sequence of sequencesOf(classes, explicit)) {
    const { offsets, types, level } = sequence;
    resolveWeakTypes(sequence);
    resolveNeutrals(sequence, paragraph, classes);
    for (let index = 0; index < offsets.length; index++) levels[offsets[index]!] = level + riseOf(types[index]!, level);
  }
  // What was passed over goes with the character before it.
  for (let at = 0; at < classes.length; at++) if (isRemoved(classes[at]!)) levels[at] = levels[at - 1] ?? baseLevel;
  resetWhiteSpace(classes, levels, baseLevel);
  return { baseLevel, levels };
}

function reverseRange(items: unknown[], start: number, end: number): void {
  let low = start;
  let high = end - 1;
  while (low < high) {
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
    low++;
    high--;
  }
}

/** Rule L2 of UAX #9, in place: from the order of the text to left-to-right order. */
export function reorder<Run extends { readonly level: number }>(runs: Run[]): Run[] {
  let highest = 0;
  for (const { level } of runs) highest = Math.max(highest, level);
  for (let level = highest; level > 0; level--) {
    let start = 0;
    while (start < runs.length) {
      let end = start;
      while (end < runs.length && runs[end]!.level >= level) end++;
      reverseRange(runs, start, end);
      start = end + 1;
    }
  }
  return runs;
}
