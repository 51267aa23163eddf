// Rules W1 to W7: marks, digits, and the signs and separators that go with numbers.
import { AL, AN, CS, EN, ES, ET, L, NSM, ON, PDI, R, isStrong, opensIsolate } from './classes.ts';
import type { Sequence } from './sequences.ts';

/** W1 to W3: a mark is like its base, and a digit after an Arabic letter is an Arabic number. */
function resolveMarksAndArabic({ types, before }: Sequence): void {
  let previous = before;
  let letter = before;
  for (let index = 0; index < types.length; index++) {
    let type = types[index]!;
    if (type === NSM) type = opensIsolate(previous) || previous === PDI ? ON : previous;
    previous = type;
    if (isStrong(type)) letter = type;
    if (type === EN && letter === AL) type = AN;
    types[index] = type === AL ? R : type;
  }
}

/** W4: one separator between two numbers of a kind joins them. */
function joinNumbers(types: number[]): void {
  for (let index = 1; index < types.length - 1; index++) {
    const type = types[index]!;
    const previous = types[index - 1]!;
    const joins = previous === EN ? type === ES || type === CS : previous === AN && type === CS;
    if (joins && types[index + 1] === previous) types[index] = previous;
  }
}

/** W5: signs such as $ and % are part of a European number that they touch. */
function attachSigns(types: number[]): void {
  let start = 0;
  while (start < types.length) {
    let end = start;
    while (types[end] === ET) end++;
    if (end > start && (types[start - 1] === EN || types[end] === EN)) types.fill(EN, start, end);
    start = end + 1;
  }
}

/** Resolves a sequence's weak types, in place. */
export function resolveWeakTypes(sequence: Sequence): void {
  const { types } = sequence;
  resolveMarksAndArabic(sequence);
  joinNumbers(types);
  attachSigns(types);
  // W6 and W7: the signs and separators that are left are neutral, and a number in left-to-right text is such text.
  let letter = sequence.before;
  for (let index = 0; index < types.length; index++) {
    const type = types[index]!;
    if (isStrong(type)) letter = type;
    else if (type === ES || type === ET || type === CS) types[index] = ON;
    else if (type === EN && letter === L) types[index] = L;
  }
}
