// Fonts as people really bring them: old, variable, made of pictures, or loaded again and again.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AttributedText, FontCollection, loadFont, parseMarkup } from '../../../src/text/index.ts';
import { fontBytes } from '../../drivers/fonts.ts';
import { idsOf, latin, open, runsOf, set, widthOf } from '../layout/reading.ts';
import { CMAP_FORMATS, cffFont, cmapTable, pictureFont, withTables } from './repack.ts';

const withCmap = (cmap) => loadFont(withTables(cffFont(), { cmap }));

test.each([
  ['Unicode, format 0', 0, 3, 0, 0x41, 'AB'],
  ['Unicode, format 6', 3, 1, 6, 0x3b1, 'αβ'],
  ['Unicode, format 10', 3, 10, 10, 0x10400, '𐐀𐐁'],
  ['Unicode, format 13', 3, 10, 13, 0x1d400, '𝐀𝐁'],
  ['Mac Roman, format 0', 1, 0, 0, 0x80, 'ÄÅ'],
  ['Mac Roman, format 6', 1, 0, 6, 0xd2, '“”'],
  ['Mac Japanese, in its ASCII', 1, 1, 0, 0x41, 'AB'],
  ['symbols, as they are typed', 3, 0, 4, 0xf041, 'AB'],
  ['symbols, by their own codes', 3, 0, 4, 0xf041, '\uf041\uf042'],
])('an old character map is read: %s', async (_, platform, encoding, format, code, text) => {
  const cmap = cmapTable(platform, encoding, CMAP_FORMATS[format](code));
  const font = await withCmap(cmap);
  const frame = set(text, { fonts: [font] });
  expect([idsOf(frame), frame.missing]).toEqual([[1, 1], []]);
  expect(font.covers(0x43)).toBe(false);
  expect(font.table('cmap')).toEqual(cmap);
});

test('a damaged character map costs only its characters', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(0, 4, 6, 10, 13),
      fc.array(fc.tuple(fc.nat(39), fc.nat(255)), { maxLength: 3 }),
      async (format, changes) => {
        const cmap = cmapTable(3, 0, CMAP_FORMATS[format](0x41));
        for (const [at, byte] of changes) cmap[at] = byte;
        expect((await withCmap(cmap)).inkBox(1).width).toBeGreaterThan(0);
      },
    ),
    { numRuns: 15 },
  ));

test.each(['COLR', 'SVG ', 'sbix', 'CBDT'])(
  'what a font has only as a picture in “%s” goes to the next font, or is missing',
  async (tag) => {
    const font = await loadFont(pictureFont(tag));
    const frame = set('A 😎', { fonts: [font, latin] });
    expect(runsOf(frame)[0].font).toBe(latin);
    expect(frame.missing).toEqual([{ start: 2, end: 4 }]);
    expect(set(' ', { fonts: [font] }).missing).toEqual([]);
  },
);

test('bold in a variable font is its own weight, and is faked only where no axis reaches', async () => {
  const [regular, bold, greek] = await Promise.all([
    open('variable'),
    open('variable', { variations: { wght: 700 } }),
    open('variableGreek'),
  ]);
  const marked = set(parseMarkup('<b>Mind</b> the <b><i>step</i> β</b>'), { fonts: [regular, greek] });
  const runs = runsOf(marked).filter(({ start, end }) => marked.text.text.slice(start, end).trim() !== '');
  expect(runs.map(({ font, embolden }) => [font.weight, embolden])).toEqual([
    [700, 0],
    [400, 0],
    [700, 0],
    [700, 0],
  ]);
  expect(runs[1].font).toBe(regular);
  expect(runs[0].font, 'one instance serves again').toBe(runs[2].font);
  expect(runs[2].slant, 'this file has no axis for a slant').toBeGreaterThan(0);
  expect(widthOf(parseMarkup('<b>Mind the step</b>'), { fonts: [regular] })).toBe(
    widthOf('Mind the step', { fonts: [bold] }),
  );

  const weighted = (weight) => new AttributedText('l', { font: { weight } });
  const stems = [100, 300, 500, 900].map((weight) => set(weighted(weight), { fonts: [regular] }).inkBox.width);
  expect(stems).toEqual([...new Set(stems)].sort((a, b) => a - b));
  const loaded = set(weighted(800), { fonts: [regular], collection: new FontCollection([bold]) });
  expect(runsOf(loaded)[0].font, 'an instance that was loaded is used as it is').toBe(bold);
});

test('the bytes that a font was loaded from can be used again', async () => {
  const bytes = fontBytes('hebrew');
  const font = await loadFont(bytes);
  const head = font.table('head');
  bytes.fill(0);
  expect(font.table('head')).toEqual(head);
  expect(font.inkBox(font.glyphId(0x5d0)).width).toBeGreaterThan(0);
});

/** In a process of its own, and in megabytes. Each load is of 5 MB. */
function memoryGainedBy(loads: string) {
  const script = `
    import { readFileSync } from 'node:fs';
    import { layoutText, loadFont } from './dist/lib/text.js';
    const bytes = readFileSync('node_modules/@expo-google-fonts/noto-sans-jp/400Regular/NotoSansJP_400Regular.ttf');
    const kept = [];
    const before = process.memoryUsage.rss();
    for (let count = 0; count < 60; count++) { ${loads} }
    console.log((process.memoryUsage.rss() - before) / 1e6);`;
  return Number(execFileSync('node', ['--expose-gc', '--input-type=module', '--eval', script]));
}

test('fonts of the same bytes share them, and one that is dropped gives its memory back', () => {
  expect(memoryGainedBy('kept.push(await loadFont(bytes));')).toBeLessThan(100);
  const another = `bytes[bytes.length - 1] = count; layoutText('水', { fonts: [await loadFont(bytes)], fontSize: 16 }); gc();`;
  expect(memoryGainedBy(another)).toBeLessThan(200);
});
