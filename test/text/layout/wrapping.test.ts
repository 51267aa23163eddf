import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AttributedText } from '../../../src/text/index.ts';
import { loadClearedHyphenator } from '../../../src/text/layout/break/hyphenation/cleared-hyphenation.ts';
import { arabic, idsOf, latin, linesOf, middleOf, open, runsOf, set, shape, widthOf } from './reading.ts';
import { SAMPLES } from './samples.ts';

const PROSE = SAMPLES.English.text;
const hyphenators = [await loadClearedHyphenator('en')];
const SPACE = latin.advance(latin.glyphId(32)) * 10;
const sum = (values) => values.reduce((total, value) => total + value, 0);

// With no kerning or ligatures a line's width is the sum of its advances, so the judges below need no layout.
const PLAIN = { kerning: false, ligatures: 'none' };
const drawn = (line) => line.trimEnd().replace(/\xad$/, '\u2010').replaceAll('\xad', '');
const plainWidth = (line) =>
  sum(Array.from(drawn(line), (c: string) => latin.advance(latin.glyphId(c.charCodeAt(0))) * 10));
const isHyphenated = (line) => line?.endsWith('\xad') === true;
const smallParagraph = fc
  .array(fc.constantFrom('a', 'of', 'the', 'milk', 'wa\xadter', 'Sun\xadday', 'kitchen'), {
    minLength: 4,
    maxLength: 8,
  })
  .map((words) => words.join(' '));

/** Every way to break a text at its spaces and soft hyphens. */
function everyBreaking(text) {
  const [first, ...rest] = text.split(/(?<=[ \xad])/);
  return rest.reduce(
    (ways, part) => ways.flatMap((lines) => [[...lines, part], lines.with(-1, lines.at(-1) + part)]),
    [[first]],
  );
}

/** The demerits of some lines, as the manual states them. */
function demeritsOf(lines, roomOf, isJustified) {
  let total = 0;
  let lastFitness;
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1;
    const spaces = (drawn(line).split(' ').length - 1) * SPACE;
    const slack = roomOf(index) - plainWidth(line);
    if (slack < (isJustified && !isLast ? -spaces / 4 : 0)) return Infinity;
    const stretch = isJustified ? spaces / 2 + 2.5 : 30;
    const ratio = isLast ? 0 : slack / (slack < 0 ? spaces / 4 : stretch);
    const fitness = [ratio >= -0.5, ratio > 0.5, ratio > 1].filter(Boolean).length;
    total += (10 + 100 * Math.abs(ratio) ** 3) ** 2;
    if (isHyphenated(line)) total += isHyphenated(lines[index - 1]) ? 12_500 : 2500;
    if (isLast && isHyphenated(lines[index - 1])) total += 5000;
    if (isLast && plainWidth(line) < roomOf(index) / 5) total += 10_000;
    if (Math.abs(fitness - lastFitness) > 1) total += 10_000;
    lastFitness = fitness;
  }
  return total;
}

test('pretty finds the cheapest of all breakings, with indents and beside an exclusion', () => {
  const isCheapest = (text, width, firstLineIndent, excluded, isJustified) => {
    const exclusions = [{ x: width - excluded, y: 11, width: excluded, height: 8 }];
    const { lines } = set(text, {
      ...PLAIN,
      textWrap: 'pretty',
      align: isJustified ? 'justify' : 'start',
      firstLineIndent,
      lineHeight: 1,
      containers: [{ x: 0, y: 0, width, height: 1000, exclusions }],
    });
    fc.pre(lines.length > 1);
    const roomOf = (index) => width - ([firstLineIndent, excluded][index] ?? 0);
    // Rooms are learnt from the greedy lines, so the exclusion must lie above the last of those.
    fc.pre(excluded === 0 || plainWidth(text) > 2.2 * width);
    const least = Math.min(...everyBreaking(text).map((way) => demeritsOf(way, roomOf, isJustified)));
    const chosen = lines.map(({ start, end }) => text.slice(start, end));
    expect(demeritsOf(chosen, roomOf, isJustified) / least).toBeCloseTo(1, 6);
  };
  const widths = fc.integer({ min: 52, max: 90 });
  const excluded = fc.constantFrom(0, 7, 14);
  fc.assert(fc.property(smallParagraph, widths, fc.nat(14), excluded, fc.boolean(), isCheapest), { numRuns: 200 });
});

test('balance adds no line, is the most even of all breakings, and keeps its lines at its own width', () => {
  const unevenness = (lines) => sum(lines.map((line) => plainWidth(line) ** 2 + (isHyphenated(line) ? 1600 : 0)));
  const isMostEven = (text, width) => {
    const shaped = shape(text, { ...PLAIN, textWrap: 'balance' });
    const frame = shaped.layout({ width });
    const count = set(text, { ...PLAIN, width }).lines.length;
    const ways = everyBreaking(text).filter((way) => way.length === count && way.every((l) => plainWidth(l) <= width));
    expect(frame.lines).toHaveLength(count);
    expect(unevenness(linesOf(frame))).toBeCloseTo(Math.min(...ways.map(unevenness)), 6);
    expect(linesOf(shaped.layout({ width: frame.width }))).toEqual(linesOf(frame));
  };
  fc.assert(fc.property(smallParagraph, fc.integer({ min: 40, max: 150 }), isMostEven), { numRuns: 200 });
});

test('pretty leaves narrower gaps in justified prose than filling each line does', () => {
  const widestGap = (textWrap, width) => {
    const runs = runsOf(set(PROSE, { textWrap, width, hyphenators, align: 'justify' }));
    return Math.max(
      ...runs.flatMap(({ advances, clusters }) => advances.filter((_, at) => PROSE[clusters[at]] === ' ')),
    );
  };
  const widths = [140, 150, 160, 170, 180, 190, 200];
  const total = (textWrap) => sum(widths.map((width) => widestGap(textWrap, width)));
  expect(total('pretty')).toBeLessThan(0.85 * total('wrap'));
});

test('weighed lines tile any text, fit, obey a veto and keep clear of exclusions', () => {
  const unit = fc.constantFrom(
    'office ',
    'a ',
    'understanding',
    ' ',
    '\t',
    '\u2028',
    '\n',
    'น้ำดื่ม',
    'السَّلام ',
    '\xad',
    '-',
  );
  const rect = fc.record({ x: fc.nat(100), y: fc.nat(60), width: fc.nat(60), height: fc.integer({ min: 1, max: 40 }) });
  const options = fc.record({
    textWrap: fc.constantFrom('pretty', 'balance'),
    align: fc.constantFrom('start', 'justify'),
    textJustify: fc.constantFrom('auto', 'kashida'),
  });
  const holds = (plain, given, width, exclusions, large) => {
    const text = new AttributedText(plain).with({ fontSize: 17 }, large % (plain.length + 1));
    const containers = [
      { x: 0, y: 0, width, height: 90, exclusions },
      { x: 200, y: 0, width: 150, height: 1e5 },
    ];
    const frame = set(text, { ...given, hyphenators, containers, canBreak: (_, hyphenated) => !hyphenated });
    expect(linesOf(frame).join('')).toBe(plain);
    expect(runsOf(frame).filter(({ role }) => role === 'hyphen')).toEqual([]);
    for (const { bounds } of frame.lines.filter((line) => line.container === 0 && line.width > 0)) {
      const overlap = (other, at, size) =>
        Math.min(bounds[at] + bounds[size], other[at] + other[size]) - Math.max(bounds[at], other[at]) > 1e-6;
      expect(exclusions.filter((other) => overlap(other, 'x', 'width') && overlap(other, 'y', 'height'))).toEqual([]);
      expect(bounds.width).toBeLessThan(width + 1e-6);
    }
  };
  const texts = fc.string({ unit, maxLength: 30, size: 'max' });
  const rects = fc.array(rect, { maxLength: 3 });
  fc.assert(fc.property(texts, options, fc.integer({ min: 25, max: 150 }), rects, fc.nat(), holds), { numRuns: 300 });
});

test.each(['pretty', 'balance'])('%s cuts only a word that fits no line, even at width 0', (textWrap) => {
  const text = `to ${'m'.repeat(12)} it`;
  expect(linesOf(set(text, { textWrap, width: 50 })).slice(0, 3)).toEqual(['to ', 'mmmmm', 'mmmmm']);
  expect(linesOf(set('ab c', { textWrap, width: 0 }))).toEqual(['a', 'b ', 'c']);
  expect(set('', { textWrap, width: 50 }).lines).toHaveLength(1);
});

test('a huge paragraph is weighed in linear work, and only as far as it is shown', () => {
  const asked = (copies, options = {}) => {
    let count = 0;
    const canBreak = () => ++count > 0;
    const text = `${PROSE} `.repeat(copies);
    const frame = set(text, { textWrap: 'pretty', align: 'justify', width: 200, canBreak, ...options });
    expect(frame.lines.slice(0, -1).filter(({ width }) => Math.abs(width - 200) > 1e-6)).toEqual([]);
    return count;
  };
  expect(asked(200)).toBeLessThan(11 * asked(20));
  expect(asked(200, { maxLines: 3 })).toBe(asked(20, { maxLines: 3 }));
});

test('nowrap ends lines only at line ends, and is truncated or fitted instead', () => {
  const text = 'Mind the step\nno\nMind the door';
  const shaped = shape(text, { textWrap: 'nowrap', align: 'center' });
  const frame = shaped.layout({ width: 40 });
  expect(linesOf(frame)).toEqual(['Mind the step\n', 'no\n', 'Mind the door']);
  expect(frame.lines.map(({ x }) => x)).toEqual([0, expect.closeTo((40 - widthOf('no')) / 2), 0]);
  const truncated = shaped.layout({ width: 40, height: 100, truncate: {} });
  expect(truncated.lines.map(({ elided }) => elided !== undefined)).toEqual([true, false, true]);
  expect(truncated.width).toBeLessThanOrEqual(40);
  expect(shaped.fit({ width: 40, height: 100 }).frame.width).toBeCloseTo(40, 1);
});

test('keep-all breaks Korean at its spaces, and still cuts a word that is too long', async () => {
  const options = { fonts: [latin, await open('korean')], width: 62 };
  const text = '열쇠는 화분밑에 있습니다 2층에서';
  expect(linesOf(set(text, options))[0]).toBe('열쇠는 화분밑');
  const kept = { ...options, wordBreak: 'keep-all' };
  expect(linesOf(set(text, kept))).toEqual(['열쇠는 ', '화분밑에 ', '있습니다 ', '2층에서']);
  expect(linesOf(set('있습니다', { ...kept, width: 20 }))).toEqual(['있습', '니다']);
});

test('kashidas fill Arabic lines with the glyphs that typed tatweels would give', () => {
  const { text } = SAMPLES.Arabic;
  const tatweel = arabic.glyphId(0x640);
  const options = { fonts: [arabic], width: 150, align: 'justify' };
  const spaced = set(text, options);
  const frame = set(text, { ...options, textJustify: 'kashida' });
  expect(linesOf(frame)).toEqual(linesOf(spaced));
  expect(idsOf(spaced)).not.toContain(tatweel);
  expect(idsOf({ lines: frame.lines.slice(-1) })).not.toContain(tatweel);
  expect(idsOf(frame).filter((id) => id === tatweel).length).toBeGreaterThan(10);
  for (const line of frame.lines.slice(0, -1)) {
    expect(sum(line.runs.flatMap(({ advances }) => advances))).toBeCloseTo(150);
    const after = line.runs.flatMap(({ glyphIds, clusters }) => clusters.filter((_, at) => glyphIds[at] === tatweel));
    const typed = Array.from(
      text.slice(line.start, line.end),
      (letter, index) => letter + '\u0640'.repeat(after.filter((at) => at === line.start + index).length),
    );
    expect(idsOf({ lines: [line] })).toEqual(idsOf(set(typed.join(''), { fonts: [arabic] })));
  }
  for (let offset = 0; offset <= text.length; offset++)
    expect(frame.positionAt(...middleOf(frame.caretAt(offset))).offset).toBe(offset);
});

test.each([
  ['دار', 0],
  ['لا', 0],
  ['ماء', 1],
  ['سَمِعَ', 1],
])('%s is lengthened at %i of its joins', (word, count) => {
  const shaped = shape(word, { fonts: [arabic], textJustify: 'kashida' });
  const [{ glyphIds, clusters }] = shaped.line(0, word.length, { width: 100, justify: 1 }).runs;
  const places = new Set(clusters.filter((_, at) => glyphIds[at] === arabic.glyphId(0x640)));
  expect([...places]).toEqual(count ? [0] : []);
});

test.each(['textWrap', 'wordBreak', 'textJustify'])('an unknown %s is refused by name', (name) => {
  expect(() => set('a', { [name]: 'nice' })).toThrow(`${name} is "nice", and must be one of`);
});
