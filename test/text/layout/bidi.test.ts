import bidiFactory from 'bidi-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveLevels } from '../../../src/text/unicode/bidi.ts';
import { findBidiClass } from '../../../src/text/unicode/bidi/classes.ts';
import { resolveNeutrals } from '../../../src/text/unicode/bidi/neutrals.ts';
import { resolveWeakTypes } from '../../../src/text/unicode/bidi/weak-types.ts';
import { NEEDS_BIDI } from '../../../src/text/unicode/traits.ts';
import { runsOf, set } from './reading.ts';

const everyCharacter = Array.from({ length: 0x20000 }, (_, codePoint) => String.fromCodePoint(codePoint));
const matching = (pattern) => everyCharacter.filter((each) => pattern.test(each));
const baseLevelOf = (text) => resolveLevels(text, NEEDS_BIDI, 'auto').baseLevel;

test('no emoji decides a paragraph’s direction, however new it is', () => {
  const emoji = matching(/\p{Extended_Pictographic}/u).filter((each) => each >= '🌀' && each <= '\u{1faff}');
  expect(emoji).toEqual(expect.arrayContaining(['🫶', '🩷', '\u{1faff}']));
  expect(emoji.filter((each) => baseLevelOf(`${each} א`) !== 1)).toEqual([]);
  expect(set('🥹 שלום!').lines[0].direction).toBe('rtl');
});

test('new Arabic letters, marks and brackets behave as old ones do', () => {
  const letters = matching(/(?=\p{L})\p{sc=Arabic}/u);
  expect(letters.filter((each) => resolveLevels(`${each}1%`, NEEDS_BIDI, 'rtl').levels.at(-1) !== 1)).toEqual([]);
  expect(baseLevelOf('\u1ac1\u0898א')).toBe(1);
  const levelsOf = (text) => resolveLevels(text, NEEDS_BIDI, 'rtl').levels;
  expect(levelsOf('a\u2e55b\u2e56')).toEqual(levelsOf('a[b]'));
  expect(runsOf(set('א\u2e53', { direction: 'rtl' })).every(({ bidiLevel }) => bidiLevel === 1)).toBe(true);
});

test('levels are those of bidi-js, explicit controls included', () => {
  const judge = bidiFactory();
  const unit = fc.constantFrom(...Array.from('aאع1١+$, !()[]\t\u202a\u202b\u202c\u2066\u2067\u2068\u2069'));
  const texts = fc.string({ unit, minLength: 1, maxLength: 24, size: 'max' });
  const agrees = (text, direction) => {
    // The standard gives no level to the controls that it removes.
    const kept = (levels) => [...levels].filter((_, at) => !/[\u202a-\u202e]/.test(text[at]));
    const { levels } = resolveLevels(text, NEEDS_BIDI, direction);
    expect(kept(levels)).toEqual(kept(judge.getEmbeddingLevels(text, direction).levels));
  };
  fc.assert(fc.property(texts, fc.constantFrom('auto', 'ltr', 'rtl'), agrees), { numRuns: 5000 });
});

test.each(['1 ', '$', '(1)', '()', '\t'])('an endless run of "%s" is read a fixed number of times', (unit) => {
  const text = unit.repeat(3000);
  const classes = Uint8Array.from(text, (each: string) => findBidiClass(each.codePointAt(0)));
  let reads = 0;
  const types = new Proxy([...classes], {
    get(target, key) {
      reads++;
      return target[key];
    },
  });
  const sequence = { level: 0, offsets: [...classes.keys()], types, before: 1, after: 1 };
  resolveWeakTypes(sequence);
  resolveNeutrals(sequence, text, classes);
  expect(reads / text.length).toBeLessThan(40);
});
