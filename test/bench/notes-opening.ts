// Opening a stored room: the built app beside the page in msdf-page/, each in a browser that has just been started.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { lighterBabylon } from '../../build/lighter-babylon/plugin.ts';
import { dropUnusedMembers } from '../../build/lighter-babylon/unused-members.ts';
import { App } from '../drivers/app.ts';
import { launchOptions } from '../drivers/browser.ts';
import { Device } from '../drivers/notebooks.ts';
import { serve } from '../drivers/server.ts';
import { plantDatabase } from '../drivers/stored.ts';
import { inTurn } from './figures.ts';

const MOST_OPENING_MS = 120_000;
const MSDF_FOLDER = 'dist/msdf-bench';

/** `font` is the atlas that the page fetches. The page leaves out the same unused parts of Babylon as the app. */
export async function buildMsdfPage(font: { json: string; png: number[] }) {
  await build({
    configFile: false,
    logLevel: 'error',
    root: 'test/bench/msdf-page',
    base: './',
    plugins: [lighterBabylon, dropUnusedMembers()],
    build: { outDir: `../../../${MSDF_FOLDER}`, emptyOutDir: true, target: 'es2023', chunkSizeWarningLimit: Infinity },
  });
  writeFileSync(join(MSDF_FOLDER, 'font.json'), font.json);
  writeFileSync(join(MSDF_FOLDER, 'font.png'), Uint8Array.from(font.png));
}

/** The app's database with the notes in one record, as it is once the app has compacted it. */
function appStoresOf(notes) {
  const device = new Device();
  device.room.putNotes(notes);
  const updates = device.log.map(({ room, update }, index) => [
    index + 1,
    { room, update: { base64: Buffer.from(update).toString('base64') } },
  ]);
  return { updates, damaged: [], photos: [], settings: [['logId', 'bench']] };
}

/** Runs in the page, before its own code. It notes when one draw call first has all the glyphs, and sends none on. */
function watchForGlyphs(glyphs: number) {
  // Without a recogniser, nothing can start the real one.
  delete window.SpeechRecognition;
  delete window.webkitSpeechRecognition;
  function onDraw(instances: number) {
    if (instances >= glyphs) window['letteredAtMs'] ??= performance.now();
  }
  const gl = WebGL2RenderingContext.prototype;
  gl.drawArrays = () => {};
  gl.drawElements = () => {};
  gl.drawElementsInstanced = (_mode, _count, _type, _offset, instances) => onDraw(instances);
  gl.drawArraysInstanced = (_mode, _first, _count, instances) => onDraw(instances);
}

/** A profile on disk, since IndexedDB is only in memory in the contexts that tests use. */
async function inNewBrowser(profile: string, work) {
  const options = { ...launchOptions(), viewport: { width: 900, height: 600 }, serviceWorkers: 'block' } as const;
  const context = await chromium.launchPersistentContext(profile, options);
  try {
    return await work(await context.newPage());
  } finally {
    await context.close();
  }
}

async function timeOpening(page, url: string, glyphs: number) {
  await page.addInitScript(watchForGlyphs, glyphs);
  await page.goto(url, { waitUntil: 'commit' });
  const time = await page.waitForFunction(() => window['letteredAtMs'], null, {
    polling: 250,
    timeout: MOST_OPENING_MS,
  });
  return time.jsonValue();
}

/**
 * For each side, the milliseconds in each round from the start of navigation until all its glyphs are drawn.
 * `glyphCounts` says how many those are. Both pages must have been built.
 */
export async function raceOpening(notes, glyphCounts: Record<string, number>, rounds: number) {
  const sides = [
    { name: 'Herenote', site: await serve('dist/app'), stores: appStoresOf(notes) },
    { name: 'MSDF text', site: await serve(MSDF_FOLDER), stores: { notes: [['all', notes]] } },
  ];
  const profile = mkdtempSync(join(tmpdir(), 'herenote-bench-'));
  try {
    await inNewBrowser(profile, async (page) => {
      for (const { site, stores } of sides) await plantDatabase(new App(page, site.url), { version: 1, stores });
    });
    const times = Object.fromEntries(sides.map(({ name }) => [name, []]));
    for (let round = 0; round < rounds; round++) {
      for (const { name, site } of inTurn(sides, round))
        times[name].push(await inNewBrowser(profile, (page) => timeOpening(page, site.url, glyphCounts[name])));
    }
    return times;
  } finally {
    for (const { site } of sides) site.stop();
    rmSync(profile, { recursive: true, force: true });
  }
}
