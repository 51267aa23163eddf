// The app's own note layer, lettering and search, with many notes.
import { searchNotes } from '../../src/notes/search.ts';
import { previewSets } from '../../src/scene/preview/preview-sets.ts';
import { seeded } from '../drivers/geometry.ts';
import { openLayer } from './notes/open-layer.ts';
import { notesOf } from './notes/sample-notes.ts';
import { NOUNS, PLACES } from './notes/vocabulary.ts';

const LATER_SEARCHES = 20;

async function openOurs() {
  const view = await openLayer('preview');
  view.layer.locate((pose) => pose);
  const links = new Map();
  const show = (notes, id?) => view.layer.show(previewSets(notes, links)[0].notes, { id });
  return { ...view, show };
}

export async function showAsHerenote(count: number) {
  const view = await openOurs();
  view.show(notesOf(count));
  await view.settle();
  return view;
}

/** Milliseconds for the first search of some notes, which has to read them all, and for each later one. */
export function timeSearches(count: number) {
  const notes = notesOf(count);
  const random = seeded(1);
  function timeEach(searches: number) {
    const startMs = performance.now();
    for (let done = 0; done < searches; done++) searchNotes(notes, `${random.pick(NOUNS)} ${random.pick(PLACES)}`);
    return (performance.now() - startMs) / searches;
  }
  return { firstMs: timeEach(1), laterMs: timeEach(LATER_SEARCHES) };
}

/** What one key costs among many notes, and what 200 rounds of adding and deleting leave behind. */
export async function wearAndTear(count: number) {
  const { stage, counts, bufferSizes, lettered, show, settle, turn } = await openOurs();
  const notes = notesOf(count + 1);
  const spare = notes.pop();
  async function type(text: string) {
    show(notes.with(0, { ...notes[0], text }), notes[0].id);
    await settle();
  }
  await type('a');
  await type('ab');
  lettered.length = 0;
  counts.uploaded = 0;
  await type('abc');
  const key = { lettered: lettered.map(({ text }) => text), uploaded: counts.uploaded };

  const holdings = () => ({
    meshes: stage.scene.meshes.length,
    buffers: bufferSizes.size,
    textures: stage.scene.getEngine().getLoadedTexturesCache().length,
    instances: stage.scene.getMeshByName('text')['forcedInstanceCount'],
  });
  const round = async (index) => {
    for (const shown of [[...notes.slice(0, 5), { ...spare, id: `spare${index}` }], notes.slice(0, 5)]) {
      show(shown);
      await (index % 20 === 0 ? settle() : Promise.resolve());
    }
  };
  await round(0);
  const before = holdings();
  for (let index = 1; index <= 200; index++) await round(index);
  const after = holdings();
  await turn(10);
  return { key, before, after, draws: counts.draws };
}
