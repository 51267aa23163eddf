import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress } from 'node:zlib';
import { expect } from '@playwright/test';
import type { App } from './app.ts';

export const MOST_FIRST_LOAD_KB = 650;

/** Waits for the ink of a first note, and gives each file that was fetched until then, in kB of brotli at its best. */
export async function firstLoad(app: App, site) {
  await expect.poll(async () => (await app.paper())?.inkShare, { timeout: 20_000 }).toBeGreaterThan(0.01);
  const sizeOf = async (name: string) => ({
    name,
    kB: (await promisify(brotliCompress)(readFileSync(join(site.folder, name)))).length / 1000,
  });
  const files = await Promise.all([...new Set<string>(site.sent)].map(sizeOf));
  return { files: files.sort((a, b) => b.kB - a.kB), totalKb: files.reduce((sum, { kB }) => sum + kB, 0) };
}
