import { notesOf } from '../lab/notes/sample-notes.ts';
import { buildApp } from './build-app.ts';
import { median, medianRatio, rounded } from './figures.ts';
import { raceFrames } from './notes-frames.ts';
import { raceOutOfView } from './notes-out-of-view.ts';
import { buildMsdfPage, raceOpening } from './notes-opening.ts';

const RACES = [
  { count: 500, openings: 5, ways: ['Herenote', 'MSDF text', 'A texture each'] },
  // A texture for each of these would take several gigabytes.
  { count: 5000, openings: 3, ways: ['Herenote', 'MSDF text'] },
];
const SEARCH_ROUNDS = 9;
// Ligatures make a few glyphs fewer than there are characters.
const LEAST_GLYPHS_A_CHARACTER = 0.98;
const MB = 2 ** 20;

function describe(notes) {
  const text = notes.map((note) => note.text).join(' ');
  const words = new Set(text.toLowerCase().match(/[\p{L}\d]+/gu));
  return `${notes.length} notes, with ${words.size} distinct words and ${new Set(text).size} distinct characters`;
}

/** How many glyphs each side draws. Throws if that is too few for the notes. */
function glyphCountsOf(frames, notes) {
  const inked = notes.reduce((sum, { text }) => sum + text.replaceAll(' ', '').length, 0);
  const counts = {};
  for (const name of ['Herenote', 'MSDF text']) {
    counts[name] = frames[name].mostInstances;
    if (counts[name] < LEAST_GLYPHS_A_CHARACTER * inked)
      throw new Error(`${name} drew ${counts[name]} glyphs for ${inked} characters.`);
  }
  return counts;
}

/** `valuesOf` gives a way's value in each round, or nothing if it was not measured. */
function rowOf(ways: string[], valuesOf: (way: string) => number[] | undefined) {
  const cells = ways.filter(valuesOf).map((way) => [way, rounded(median(valuesOf(way)))]);
  const ratio = medianRatio(valuesOf('Herenote'), valuesOf('MSDF text'));
  return { ...Object.fromEntries(cells), 'Herenote / MSDF text': rounded(ratio) };
}

async function timeSearches(lab, count: number) {
  const rounds = [];
  for (let round = 0; round < SEARCH_ROUNDS; round++) rounds.push(await lab('many-notes', 'timeSearches', count));
  const medianOf = (key: string) => rounded(median(rounds.map((times) => times[key])));
  return `Searching: ${medianOf('firstMs')} ms the first time, then ${medianOf('laterMs')} ms.`;
}

export default async function run({ browser, lab, labUrl }) {
  await raceOutOfView(browser, labUrl);
  buildApp();
  for (const { count, openings, ways } of RACES) {
    const notes = notesOf(count);
    const frames = await raceFrames(browser, labUrl, ways, count);
    const glyphCounts = glyphCountsOf(frames, notes);
    await buildMsdfPage(await lab('rival-notes', 'bakeMsdfFont', count));
    const openingMs = await raceOpening(notes, glyphCounts, openings);

    console.log(`\n${describe(notes)} (emulated)`);
    console.table({
      'Opening, ms': rowOf(ways, (way) => openingMs[way]),
      'Script, ms a frame': rowOf(ways, (way) => frames[way].frameMs),
      'Draw calls': rowOf(ways, (way) => [frames[way].draws]),
      'Textures, MB': rowOf(ways, (way) => [frames[way].textureBytes / MB]),
      'Buffers, MB': rowOf(ways, (way) => [frames[way].bufferBytes / MB]),
      'Both, MB': rowOf(ways, (way) => [(frames[way].textureBytes + frames[way].bufferBytes) / MB]),
    });
    console.log(await timeSearches(lab, count));
  }
}
