import { layoutText, loadFont } from 'herenote/text';
import { fontBytes } from '../drivers/fonts.ts';
import { seeded } from '../drivers/geometry.ts';
import { proseOf } from '../lab/notes/sample-notes.ts';
import { SAMPLES } from '../text/layout/samples.ts';
import { median } from './figures.ts';

const ROUNDS = 3;
// Each is repeated or cut to the length wanted.
const TEXTS = {
  'English prose': proseOf(1e6, seeded(1)),
  'one Latin word': 'AVoffice',
  'one Arabic word': 'سمع',
  'Thai without spaces': SAMPLES.Thai.text.replaceAll(' ', ''),
  'numbers and bidi controls': '12 \u2067 3\u2069 ',
};

const fonts = await Promise.all(['latin', 'arabic', 'thai'].map((name) => loadFont(fontBytes(name))));

function bytesInUse() {
  // Buffers that one collection frees are counted until the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function measure(text) {
  const before = bytesInUse();
  const start = process.cpuUsage();
  const frame = layoutText(text, { fonts, fontSize: 16, width: 300 });
  const runs = frame.lines.flatMap((line) => line.runs);
  // Processor time, since a round this long never has a shared machine to itself.
  const { user, system } = process.cpuUsage(start);
  const bytes = bytesInUse() - before;
  if (runs.at(-1).end < text.length - 1) throw new Error('The text was not set to its end.');
  return { microseconds: user + system, bytes };
}

const rows = Object.entries(TEXTS).map(([name, unit]) => {
  const cells = [1e4, 1e5, 1e6].map((length) => {
    const text = unit.repeat(length / unit.length + 1).slice(0, length);
    const rounds = Array.from({ length: Math.max(ROUNDS, 2e5 / length) }, () => measure(text));
    const usual = median(rounds.map(({ microseconds }) => microseconds));
    return [
      length.toLocaleString('en'),
      `${(usual / length).toFixed(2)} µs, ${Math.round(rounds.at(-1).bytes / length)} B`,
    ];
  });
  return [name, Object.fromEntries(cells)];
});
console.log('One paragraph of this many characters: processor time, and memory kept by its frame, for each character');
console.table(Object.fromEntries(rows));
