import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadHyphenator } from '../../../dist/lib/text.js';
import { createHyphenator } from '../../../src/text/index.ts';
import { loadEnglishHyphenator } from '../../../src/studio/layout/english-hyphenator.ts';
import {
  CLEARED_PATTERNS,
  loadClearedHyphenator,
} from '../../../src/text/layout/break/hyphenation/cleared-hyphenation.ts';

test.each([
  ['cs-CZ', 'lokomotiva'],
  ['hu', 'babakocsi'],
  ['id', 'matahari'],
  ['lv', 'lokomotīve'],
  ['ro', 'locomotiva'],
])('the built library hyphenates %s, which the app does without', async (language, word) => {
  expect((await loadHyphenator(language)).hyphenate(word)).toContain(4);
  expect(await loadClearedHyphenator(language)).toBeUndefined();
});

test('the studio breaks English words where the library does', async () => {
  const studio = await loadEnglishHyphenator();
  const library = await loadHyphenator('en');
  expect(studio.hyphenate('computer')).toContain(3);
  for (const word of ['refrigerator', 'Hyphenation', 'milk'])
    expect(studio.hyphenate(word)).toEqual(library.hyphenate(word));
});

const hyphenated = (hyphenator, word) =>
  [0, ...hyphenator.hyphenate(word)].map((at, index, all) => word.slice(at, all[index + 1])).join('-');

test.each([
  ['en', 'as-so-ciate Phil-an-thropic REF-OR-MA-TION project ta-ble com-puter con-struc-tor'],
  ['en-GB', 'uni-ver-sity ma-nu-script'],
  ['nl', 'aan-dachts-trek-ker'],
  ['pl', 'by-naj-mniej przy-naj-mniej'],
  ['ru', 'биз-нес-мен се-го-дня'],
  ['tr', 'İS-TAN-BUL'],
])('%s is hyphenated as in TeX, exceptions included', async (language, expected) => {
  const hyphenator = await loadClearedHyphenator(language);
  for (const word of expected.split(' ')) expect(hyphenated(hyphenator, word.replaceAll('-', ''))).toBe(word);
});

test.each(Object.keys(CLEARED_PATTERNS))('%s agrees with the hyphen package outside its exceptions', async (tag) => {
  const { default: judge } = await CLEARED_PATTERNS[tag]();
  const hyphenator = createHyphenator(tag, judge.patterns);
  const after = ['en-gb', 'en-us', 'et', 'pt', 'sk'].includes(tag) ? 3 : 2;
  const prose = `${readFileSync('README.md', 'utf8')} цветочным горшком запасной соседки γλάστρα παράθυρο`;
  const words = prose.match(/\p{Ll}{5,}/gu).filter((word) => !Object.hasOwn(judge.patterns[2] ?? {}, word));
  for (const word of new Set(words)) {
    const expected = judge.hyphenateSync(word, { hyphenChar: '-' });
    expect(hyphenated(hyphenator, word)).toBe(after === 3 ? expected.replace(/-(..)$/, '$1') : expected);
  }
});

test('words that the hyphen package has met are not taken for exceptions', async () => {
  const { default: english } = await import('hyphen/en-us/index.js');
  english.hyphenateSync('refrigerator', { hyphenChar: '-' });
  expect(hyphenated(createHyphenator('en', english.patterns), 'refrigerator')).toBe('re-frig-er-a-tor');
});

test('anything but patterns is refused by name', () => {
  expect(() => createHyphenator('en', {} as never)).toThrow(/`patterns` must be/);
});
