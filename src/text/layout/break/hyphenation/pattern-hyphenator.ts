// Liang's hyphenation, as in TeX. Each pattern that matches part of a word gives levels to the places between its
// letters, and a hyphen may go wherever the highest level is odd. The `hyphen` package supplies only the patterns: its
// own code misplaces the hyphens of exceptions, and leaves two letters after a hyphen in every language.
import type { Hyphenator } from '../../options.ts';

/** The patterns that go on from here, by their next letter. A number is the index of a pattern's levels. */
interface Trie {
  readonly [letter: string]: Trie | number | readonly [next: Trie, levels: number] | undefined;
}

/** One language's patterns, as a module of the `hyphen` package exports them under the name `patterns`. */
export type HyphenationPatterns = readonly [
  levels: readonly (readonly number[])[],
  trie: Trie,
  exceptions?: Readonly<Record<string, readonly number[]>>,
];

/** Loaders by lower-case language tag. Each import is spelled out, so that a bundler gives it a file of its own. */
export type PatternTable = Readonly<
  Record<string, () => Promise<{ readonly default: { readonly patterns: HyphenationPatterns } }>>
>;

const ALIASES: Readonly<Record<string, string>> = { en: 'en-us', no: 'nb' };
const SHORTEST_WORD = 5;
// A hyphen leaves at least this many letters on each side.
const LEAST_LETTERS = 2;
/** These languages' patterns were made to leave three letters after a hyphen, and are wrong nearer to the end. */
const THREE_AFTER = new Set(['cs', 'en', 'et', 'pt', 'sk']);

const baseOf = (language: string): string => language.toLowerCase().split('-')[0]!;
const letterCount = (text: string): number => text.replace(/\p{M}/gu, '').length;
const endsAndGoesOn = (node: Trie[string]): node is readonly [Trie, number] => Array.isArray(node);

/** A word in lower case and of the same length, which `toLowerCase` alone does not give for İ. */
function lowered(word: string, base: string): string {
  const dotless = base === 'tr' ? word.replaceAll('I', 'ı') : word;
  return dotless.replaceAll('İ', 'i').toLowerCase();
}

function pointsByPatterns(word: string, [levels, trie]: HyphenationPatterns): number[] {
  // A full stop in a pattern matches the edge of the word, and has no level of its own.
  const edged = `.${word}.`;
  const highest = new Uint8Array(edged.length + 1);
  for (let start = 0; start < edged.length; start++) {
    const first = Math.max(0, start - 1);
    let node: Trie[string] = trie;
    for (let at = start; at < edged.length && typeof node === 'object'; at++) {
      const next: Trie = endsAndGoesOn(node) ? node[0] : node;
      node = next[edged[at]!];
      const pattern = endsAndGoesOn(node) ? node[1] : node;
      if (typeof pattern !== 'number') continue;
      for (const [index, level] of levels[pattern]!.entries())
        highest[first + index] = Math.max(highest[first + index]!, level);
    }
  }
  return [...highest.keys()].filter((at) => highest[at]! % 2 === 1);
}

/** The places for hyphens in each word that is an exception to the patterns. */
function exceptionsOf(patterns: HyphenationPatterns): Map<string, number[]> {
  const entries = Object.entries(patterns[2] ?? {});
  // If the package's own code has been used too, it has appended each word that it met, with the patterns' answer.
  const last = entries.findLastIndex(([word, listed]) => {
    const answer = pointsByPatterns(word, patterns).filter((at) => at >= 2 && at <= word.length - 2);
    return String(listed) !== String(answer);
  });
  // An exception's offsets count the hyphens before them as well as the letters.
  return new Map(entries.slice(0, last + 1).map(([word, listed]) => [word, listed.map((at, index) => at - index)]));
}

/**
 * Makes a hyphenator for a BCP 47 tag from the `patterns` of one of the `hyphen` package's languages. Unlike
 * `loadHyphenator`, it brings no patterns into a bundle. Throws a `TypeError` if `patterns` are anything else.
 */
export function createHyphenator(language: string, patterns: HyphenationPatterns): Hyphenator {
  if (!Array.isArray(patterns?.[0]))
    throw new TypeError('`patterns` must be the `patterns` of a module such as hyphen/en-us/index.js.');
  const base = baseOf(language);
  const leastAfter = THREE_AFTER.has(base) ? 3 : LEAST_LETTERS;
  const exceptions = exceptionsOf(patterns);
  return {
    language,
    hyphenate(word) {
      if (word.length < SHORTEST_WORD) return [];
      const lower = lowered(word, base);
      const points = exceptions.get(lower) ?? pointsByPatterns(lower, patterns);
      return points.filter(
        (at) => letterCount(word.slice(0, at)) >= LEAST_LETTERS && letterCount(word.slice(at)) >= leastAfter,
      );
    },
  };
}

/** Loads the patterns in `table` that best suit a BCP 47 tag. Resolves to nothing if it has none for that language. */
export async function loadFromTable(table: PatternTable, language: string): Promise<Hyphenator | undefined> {
  const base = baseOf(language);
  const names = [language.toLowerCase(), base, ALIASES[base]];
  const name = names.find((each) => each !== undefined && Object.hasOwn(table, each));
  if (!name) return undefined;
  const loaded = await table[name]!();
  return createHyphenator(language, loaded.default.patterns);
}
