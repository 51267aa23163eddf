// npm run bench [name…] [folder of footage…]
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { runnerImport } from 'vite';

const BENCHES = ['notes', 'line-up', 'recognise', 'photos', 'layout', 'field', 'first-load', 'relay'];

const load = async (path) => (await runnerImport(`./test/${path}.ts`)).module;
const given = process.argv.slice(2);
const folders = given.filter((each) => existsSync(join(each, 'frames.json')));
const named = given.filter((each) => !folders.includes(each));
const names = named.length > 0 ? named : BENCHES;
const unknown = names.find((name) => !BENCHES.includes(name));
if (unknown) {
  console.error(`"${unknown}" is no benchmark, and no folder with a frames.json. Choose from: ${BENCHES.join(', ')}.`);
  process.exit(1);
}

await (await load('drivers/build-drivers')).buildLab();
const { launchOptions, SOFTWARE_WEBGPU } = await load('drivers/browser');
const site = await (await load('drivers/server')).serve('dist/lab');
const browser = await chromium.launch(launchOptions(SOFTWARE_WEBGPU));
try {
  for (const name of names) {
    const page = await browser.newPage();
    await page.goto(site.url);
    const lab = (...call) => page.evaluate((values) => window.lab(...values), call);
    const bench = await load(`bench/${name}`);
    await bench.default({ browser, lab, labUrl: site.url, folders });
    await page.close();
  }
} finally {
  await browser.close();
  site.stop();
}
