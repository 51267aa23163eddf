// Definition BD16: which brackets of a sequence are pairs.
import { ON, bidiTables } from './classes.ts';
import type { Sequence } from './sequences.ts';

const MOST_OPEN = 63;
// The pairs that are newer than bidi-js's tables. Each closing bracket is the code point after its opening one.
const NEWER_OPENING = '\u2e55\u2e57\u2e59\u2e5b';

function closingOf(character: string): string | null {
  if (NEWER_OPENING.includes(character)) return String.fromCharCode(character.charCodeAt(0) + 1);
  return bidiTables.openingToClosingBracket(character);
}

/** The indices in a sequence of each pair of brackets, in the order in which they open. */
export function bracketPairs({ offsets, types }: Sequence, text: string): [opening: number, closing: number][] {
  const pairs: [number, number][] = [];
  const open: { readonly index: number; readonly closing: string }[] = [];
  for (let index = 0; index < types.length; index++) {
    if (types[index] !== ON) continue;
    // Unicode has the angle brackets twice, and either kind closes the other.
    const character = text[offsets[index]!]!.replace('\u2329', '\u3008').replace('\u232a', '\u3009');
    const closing = closingOf(character);
    if (closing) {
      if (open.length === MOST_OPEN) break;
      open.push({ index, closing });
      continue;
    }
    const depth = open.findLastIndex((bracket) => bracket.closing === character);
    if (depth < 0) continue;
    pairs.push([open[depth]!.index, index]);
    open.length = depth;
  }
  return pairs.sort((a, b) => a[0] - b[0]);
}
