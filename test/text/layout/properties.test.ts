import bidiFactory from 'bidi-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AttributedText, loadHyphenator } from '../../../src/text/index.ts';
import { fonts as scripts, linesOf, middleOf, open, runsOf, set, shape } from './reading.ts';

const fonts = [...scripts, await open('emoji')];
const hyphenators = [await loadHyphenator('en')];

const LEFT_TO_RIGHT = [
  'office',
  'AVATAR',
  'understanding',
  ' ',
  ' ',
  '-',
  '(',
  ')',
  '3.5',
  'q\u0323\u0301',
  'क्षत्रिय',
  'น้ำดื่ม',
  '👩‍👩‍👧',
  '🇳🇴',
  '\n',
  '\t',
];
const TROUBLE = [
  'שָׁלוֹם',
  'السَّلام',
  '١٢',
  '字',
  '\ud83d',
  '\udc4d',
  '\u0301'.repeat(40),
  '\u200d',
  '\u200b',
  '\xad',
  '\r',
  '\u2028',
  '\f',
  '\0',
  '\u202e',
  '\u2067',
  '\u2069',
  '\u0600',
  '\ufe0f',
  '\ufffc',
  '\u1100',
  '\u094d',
];
const stringOf = (pieces) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 16, size: 'max' });
const anyString = fc.oneof(
  { weight: 5, arbitrary: stringOf([...LEFT_TO_RIGHT, ...TROUBLE]) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);
const attributes = fc.constantFrom(
  { color: 'red', underline: true },
  { fontSize: 17 },
  { letterSpacing: 1 },
  { align: 'justify' },
  { align: 'center', direction: 'rtl' },
  { startIndent: 7, listMarker: { kind: 'number' } },
  { tabStops: [{ position: 30, align: 'end' }] },
);
const rangeIn = ({ length }, a, b) => [a % (length + 1), b % (length + 1)].sort((x, y) => x - y);
const anyText = fc
  .tuple(anyString, fc.array(fc.tuple(attributes, fc.nat(), fc.nat()), { maxLength: 3 }))
  .map(([plain, spans]) =>
    spans.reduce((text, [given, a, b]) => text.with(given, ...rangeIn(text, a, b)), new AttributedText(plain)),
  );
const anyWidth = fc.nat(150);
const check = (...given) => fc.assert(fc.property(...given), { numRuns: 300 });

const segmenter = new Intl.Segmenter();
const boundariesOf = (text) => [...Array.from(segmenter.segment(String(text)), ({ index }) => index), text.length];
const drawingOf = (frame) => ({
  lines: frame.lines.map(({ start, end, bounds, direction }) => ({ start, end, bounds, direction })),
  runs: runsOf(frame).map(({ glyphIds, clusters, x, y, attributes }) => ({ glyphIds, clusters, x, y, attributes })),
  missing: frame.missing,
});

test('lines tile any text, end between graphemes, and fit unless they are one grapheme', () => {
  check(anyText, anyWidth, fc.boolean(), (text, length, vertical) => {
    const frame = set(text, {
      fonts,
      hyphenators,
      vertical,
      showInvisibles: true,
      [vertical ? 'height' : 'width']: length,
    });
    const boundaries = boundariesOf(text);
    expect(linesOf(frame).join('')).toBe(text.text);
    for (const { start, end, width, runs } of frame.lines) {
      expect(boundaries).toContain(end);
      const second = boundaries.find((at) => at > start);
      if (/[^\s\x85\u200b]/.test(text.text.slice(second, end))) expect(width).toBeLessThan(length + 1e-6);
      expect(runs.flatMap(({ x, y }) => [...x, ...y]).every(Number.isFinite)).toBe(true);
      expect(runs.flatMap(({ clusters }) => clusters).filter((at) => at < start || at >= end)).toEqual([]);
    }
  });
});

test('text laid out at its measured width does not wrap', () => {
  check(stringOf(LEFT_TO_RIGHT), (text) => {
    const free = set(text, { fonts });
    expect(linesOf(set(text, { fonts, width: free.width }))).toEqual(linesOf(free));
  });
});

test('wrapped text laid out again at its measured width keeps its lines', () => {
  const words = stringOf([...LEFT_TO_RIGHT, '"Contributor"', 'rt', 'f', '  ', '\xad', 'السَّلام', 'representation']);
  const paragraph = fc.record(
    {
      firstLineIndent: fc.integer({ min: -5, max: 15 }),
      startIndent: fc.nat(9),
      endIndent: fc.nat(9),
      align: fc.constantFrom('end', 'center', 'justify'),
      listMarker: fc.constantFrom({ kind: 'number' }, { kind: 'bullet' }),
      tabStops: fc.constantFrom([{ position: 50 }], [{ position: 40, align: 'end' }]),
      hyphenators: fc.constant(hyphenators),
    },
    { requiredKeys: [] },
  );
  const keepsLines = (text, options, width, scale) => {
    const shaped = shape(text, { fonts, ...options });
    const first = shaped.layout({ width, scale });
    // A grapheme that overflows makes the frame wider than its box, and then more may fit.
    fc.pre(first.width <= width + 1e-6);
    expect(linesOf(shaped.layout({ width: first.width, scale }))).toEqual(linesOf(first));
  };
  const widths = fc.integer({ min: 20, max: 160 });
  fc.assert(fc.property(words, paragraph, widths, fc.constantFrom(1, 0.7), keepsLines), {
    numRuns: 3000,
    examples: [['"Contributor" shall', {}, 60, 1]],
  });
});

test('line by line gives the lines of a frame, and backward breaks tile the text too', () => {
  check(anyString, anyWidth, (text, width) => {
    const shaped = shape(text, { fonts, hyphenators });
    for (const { start, end, x, width: taken } of shaped.layout({ width }).lines) {
      expect(shaped.suggestBreak(start, width)).toBe(end);
      expect(shaped.line(start, end, { width })).toMatchObject({ x, width: taken });
    }
    const boundaries = boundariesOf(text);
    let end = text.length;
    while (end > 0) {
      const start = shaped.suggestBreak(end, width, 'backward');
      expect(boundaries.filter((at) => at < end)).toContain(start);
      end = start;
    }
  });
});

test('an offset’s caret leads back to the offset', () => {
  check(stringOf(LEFT_TO_RIGHT), anyWidth, (text, width) => {
    const frame = set(text, { fonts, width });
    for (const offset of boundariesOf(text))
      for (const affinity of ['upstream', 'downstream'] as const)
        expect(frame.positionAt(...middleOf(frame.caretAt(offset, affinity))).offset).toBe(offset);
  });
});

test('where offsets share a place, a caret leads to one of them, and never into a grapheme', () => {
  check(anyText, anyWidth, (text, width) => {
    const frame = set(text, { fonts, width });
    const boundaries = boundariesOf(text);
    for (let at = 0; at <= text.length; at++) {
      const caret = frame.caretAt(at);
      const { offset, affinity } = frame.positionAt(...middleOf(caret));
      expect(boundaries).toContain(offset);
      expect(frame.caretAt(offset, affinity)).toEqual({ ...caret, x: expect.closeTo(caret.x, 5) });
    }
  });
});

test('a selection and the rest together cover each line’s own characters once', () => {
  check(anyText, anyWidth, fc.nat(), (text, width, pick) => {
    const frame = set(text, { fonts, width });
    const boundaries = boundariesOf(text);
    const at = boundaries[pick % boundaries.length];
    const rects = [...frame.selectionRects(0, at), ...frame.selectionRects(at, text.length)];
    expect(rects.reduce((sum, rect) => sum + rect.width, 0)).toBeCloseTo(
      frame.lines.reduce((sum, line) => sum + line.width + line.trailingSpaceWidth, 0) -
        runsOf(frame).reduce((sum, { role, box }) => sum + (role === 'hyphen' ? box.width : 0), 0),
    );
  });
});

test('a truncated line fits, and is cut between graphemes', () => {
  check(anyText, anyWidth, fc.constantFrom('start', 'middle', 'end'), (text, more, at) => {
    const { lines } = set(text, { fonts, width: 45 + more, truncate: { at } });
    const { start = 0, end = 0 } = lines[0].elided ?? {};
    expect(lines).toHaveLength(1);
    expect(boundariesOf(text)).toEqual(expect.arrayContaining([start, end]));
    if (lines[0].elided) expect(lines[0].width).toBeLessThan(45 + more + 1e-6);
  });
});

test('no line meets an exclusion or leaves its container', () => {
  const rect = fc.record({
    x: fc.nat(100),
    y: fc.nat(60),
    width: fc.integer({ min: 1, max: 60 }),
    height: fc.integer({ min: 1, max: 40 }),
  });
  check(anyText, fc.array(rect, { maxLength: 4 }), (text, exclusions) => {
    const containers = [
      { x: 0, y: 0, width: 150, height: 90, exclusions },
      { x: 200, y: 0, width: 150, height: 1e4 },
    ];
    const frame = set(text, { fonts, containers });
    expect(linesOf(frame).join('')).toBe(text.text);
    for (const { bounds } of frame.lines.filter(({ container, width }) => container === 0 && width > 0)) {
      const overlap = (other, at, size) =>
        Math.min(bounds[at] + bounds[size], other[at] + other[size]) - Math.max(bounds[at], other[at]) > 1e-6;
      expect(exclusions.filter((other) => overlap(other, 'x', 'width') && overlap(other, 'y', 'height'))).toEqual([]);
      expect(bounds.y + bounds.height).toBeLessThan(90 + 1e-6);
    }
  });
});

test('long stretches of numbers get the levels that bidi-js gives them unaided', () => {
  const judge = bidiFactory();
  const numbers = fc.string({
    unit: fc.constantFrom(...Array.from('1112,+$ ()!١')),
    minLength: 200,
    maxLength: 700,
    size: 'max',
  });
  const stretches = fc.array(fc.tuple(numbers, fc.constantFrom('a', 'א', 'ع')), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(stretches, fc.constantFrom('auto', 'ltr', 'rtl'), (parts, direction) => {
      const text = parts.flat().join('');
      const runs = runsOf(set(text, { direction })).sort((a, b) => a.start - b.start);
      expect(runs.map(({ start, end, bidiLevel }) => String(bidiLevel).repeat(end - start)).join('')).toBe(
        judge.getEmbeddingLevels(text, direction).levels.join(''),
      );
    }),
    { numRuns: 40 },
  );
});

test('an edit equals a fresh layout', () => {
  const typed = fc.oneof(anyText, fc.constantFrom('', '\n', '\r', '\u2028', 'a'));
  check(anyText, fc.array(fc.tuple(fc.nat(), fc.nat(), typed), { maxLength: 3 }), anyWidth, (text, edits, width) => {
    let shaped = shape(text, { fonts });
    for (const [a, b, replacement] of edits) {
      shaped.layout({ width: 40 });
      shaped = shaped.replace(...rangeIn(shaped.text, a, b), replacement);
    }
    expect(drawingOf(shaped.layout({ width }))).toEqual(drawingOf(set(shaped.text, { fonts, width })));
  });
});
