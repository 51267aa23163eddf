import words from '../../src/commands/roll/first-roll.json';
import { FontStore } from '../../src/lettering/worker/font-store.ts';
import { Pictures } from '../../src/lettering/worker/pictures.ts';
import { TITLE_OUTLINE_EM, paintRoll, setRoll } from '../../src/lettering/worker/set-roll.ts';
import { ROLL_ONLY, RollCamera } from '../../src/scene/roll/roll-camera.ts';
import { RollMeshes } from '../../src/scene/roll/roll-meshes.ts';
import { mapPolygons } from '../drivers/outline.ts';
import { compare, outlinesOf, rasterOf } from './drawing/raster.ts';
import { Studio } from './drawing/studio.ts';

/** The browser's own mitred stroke, four times too large and then averaged. */
function strokeOf(polygons, { width, height }, lineWidth: number, stretch: number, times = 4) {
  const context = new OffscreenCanvas(times * width, times * height).getContext('2d', { willReadFrequently: true });
  Object.assign(context, { lineWidth, lineJoin: 'miter' }).scale(times * stretch, times);
  for (const polygon of polygons) {
    polygon.forEach(([x, y], index) => context[index ? 'lineTo' : 'moveTo'](x / stretch, y));
    context.closePath();
  }
  context.stroke();
  const { data } = context.getImageData(0, 0, times * width, times * height);
  const ink = new Float32Array(width * height);
  for (let at = 0; at < data.length / 4; at++)
    ink[Math.floor(at / (times * times * width)) * width + Math.floor((at / times) % width)] +=
      data[4 * at + 3] / (255 * times * times);
  return ink;
}

/** Returns a function that gives one act's ink at a time, as drawn and as its outlines have it. */
async function stage(width, height, changes) {
  let onFont = () => {};
  const fontStore = await FontStore.open(() => onFont());
  const areHere = () => [fontStore.need('latin'), fontStore.need('bold')].every((state) => state === 'here');
  while (!areHere()) await new Promise<void>((resolve) => (onFont = resolve));
  const assets = { fontStore, pictures: new Pictures() };
  const studio = new Studio(width, height, { isRightHanded: true });
  const frames = await setRoll({ ...words, ...changes }, 'en', assets);
  const meshes = new RollMeshes(studio.scene, await paintRoll(frames, assets, {}), ROLL_ONLY);
  const camera = new RollCamera(studio.scene);
  Object.assign(studio, { camera: studio.scene.activeCamera });

  return async (act: 'title' | 'crawl', seconds: number) => {
    meshes.show(seconds, camera.staging());
    for (const mesh of studio.scene.meshes) mesh.isVisible = mesh.name === act;
    const drawn = await studio.ink();
    const toScreen = studio.screenFrom(studio.scene.getMeshByName(act));
    const place = (x, y) => toScreen(x - 0.5, y);
    if (act === 'crawl') {
      const hasEntered = (shape) => shape[0]?.[0][1] < 0.5 - studio.scene.getMeshByName(act).position.z;
      return { drawn, truth: rasterOf(outlinesOf(frames.crawl, 6).filter(hasEntered), studio, place) };
    }
    const { fontSize, attributes } = frames.title.lines[0].runs[0];
    const linePx = (place(1, 0)[0] - place(0, 0)[0]) * fontSize * TITLE_OUTLINE_EM;
    return {
      drawn,
      truth: strokeOf(mapPolygons(outlinesOf(frames.title).flat(), place), studio, linePx, attributes.stretch),
    };
  };
}

export async function judgeTitle(title: string) {
  const { drawn, truth } = await (await stage(1000, 560, { title }))('title', 4.5);
  return compare(drawn, truth, 1000);
}

/** The top third of the crawl, where its lines are two or three pixels tall, as it moves by parts of a pixel. */
export async function judgeFarLines() {
  const width = 480;
  const height = 270;
  const results = [];
  const inkAt = await stage(width, height, {});
  for (let step = 0; step < 6; step++) {
    const { drawn, truth } = await inkAt('crawl', 34 + 0.08 * step);
    const [far, farTruth] = [drawn, truth].map((ink) => ink.subarray(0, Math.round(0.47 * height) * width));
    results.push(compare(far, farTruth, width));
  }
  return results;
}
