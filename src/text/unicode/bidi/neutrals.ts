// Rules N0 to N2: brackets, spaces and punctuation take a direction from the text round them.
import { bracketPairs } from './brackets.ts';
import { L, NSM, R, isNeutral } from './classes.ts';
import { directionOf, type Sequence } from './sequences.ts';

/** The direction in which a letter or number pulls the neutrals beside it. Numbers pull as right-to-left letters do. */
const pullOf = (type: number): number => (type === L ? L : R);

/** N0: the direction of a pair of brackets. Nothing if there are only neutrals between them. */
function directionOfPair({ types, level, before }: Sequence, opening: number, closing: number): number | undefined {
  const own = directionOf(level);
  let hasOpposite = false;
  for (let index = opening + 1; index < closing; index++) {
    if (isNeutral(types[index]!)) continue;
    if (pullOf(types[index]!) === own) return own;
    hasOpposite = true;
  }
  if (!hasOpposite) return undefined;
  // This search ends at the last pair that made it, if not sooner, so all of them together read the text once.
  let index = opening - 1;
  while (index >= 0 && isNeutral(types[index]!)) index--;
  return pullOf(types[index] ?? before);
}

/** Resolves a sequence's neutrals, in place. `classes` are those of the paragraph's `text`. */
export function resolveNeutrals(sequence: Sequence, text: string, classes: Uint8Array): void {
  const { offsets, types, level, before, after } = sequence;
  for (const pair of bracketPairs(sequence, text)) {
    const direction = directionOfPair(sequence, ...pair);
    if (direction === undefined) continue;
    for (const bracket of pair) {
      // The marks on a bracket go with it.
      let end = bracket + 1;
      while (end < types.length && classes[offsets[end]!] === NSM) end++;
      types.fill(direction, bracket, end);
    }
  }

  let start = 0;
  while (start < types.length) {
    let end = start;
    while (end < types.length && isNeutral(types[end]!)) end++;
    if (end > start) {
      const pull = pullOf(types[start - 1] ?? before);
      types.fill(pull === pullOf(types[end] ?? after) ? pull : directionOf(level), start, end);
    }
    start = end + 1;
  }
}
