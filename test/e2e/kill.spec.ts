import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { quickLaunchOptions } from '../drivers/browser.ts';
import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { seeded } from '../drivers/geometry.ts';
import { dropTornRecords, tearJournal } from '../drivers/leveldb.ts';
import { ListApp } from '../drivers/list-app.ts';
import { exportOf } from '../drivers/stored.ts';

const WORDS = 'Bleed this valve first, then the one upstairs, and top the boiler up to 1.5 bar. '.repeat(4);

/** What `process.kill` takes to end a browser with its child processes, which would otherwise go on using the profile. */
function familyOf(browserId: number) {
  if (process.platform === 'win32') return browserId;
  // Playwright starts each browser in a process group of its own.
  return -Number(execFileSync('ps', ['-o', 'pgid=', '-p', String(browserId)], { encoding: 'utf8' }));
}

async function launch(profile: string, url: string) {
  const context = await chromium.launchPersistentContext(profile, { ...quickLaunchOptions(), ...ON_DESKTOP });
  const devtools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const family = familyOf(processInfo.find(({ type }) => type === 'browser').id);
  async function kill() {
    const closed = once(context as never, 'close');
    process.kill(family, 'SIGKILL');
    await closed;
    // Whether a kill tears a record is chance, and the app needs a moment to get over one. That has a test of its own.
    dropTornRecords(profile);
  }
  return { app: await ListApp.in(context.pages()[0], url), context, kill };
}

/** Faster than any hand, so that writes are under way when the browser dies. */
const typeKeys = (app: ListApp, from: number, to: number) =>
  app.editor.evaluate(
    async (editor: HTMLTextAreaElement, texts) => {
      for (const text of texts) {
        editor.value = text;
        editor.dispatchEvent(new InputEvent('input', { bubbles: true }));
        await Promise.resolve();
      }
    },
    Array.from({ length: to - from }, (_, at) => WORDS.slice(0, from + at + 1)),
  );

test('a browser killed while typing or compacting loses nothing that it called saved', async ({ site }) => {
  const profile = mkdtempSync(join(tmpdir(), 'herenote-profile-'));
  const random = seeded(Number(process.env.SEED ?? 1));
  const upTo = (most: number) => 1 + Math.floor(random.next() * most);
  const saved = [upTo(40), upTo(40), 210 + upTo(40)];
  let browser;
  try {
    for (const [at, length] of saved.entries()) {
      browser = await launch(profile, site.url);
      await browser.app.open();
      await browser.app.startNote();
      await typeKeys(browser.app, 0, length);
      await browser.app.saved();
      // The first dies the moment that it says so.
      if (at > 0) await typeKeys(browser.app, length, length + upTo(50));
      await browser.kill();
    }

    browser = await launch(profile, site.url);
    await browser.context.addInitScript(() => {
      const real = Object.getOwnPropertyDescriptor(IDBObjectStore.prototype, 'delete').value;
      IDBObjectStore.prototype.delete = function (key) {
        console.log('compacting');
        return real.call(this, key);
      };
    });
    const compacting = browser.app.page.waitForEvent('console', (line) => line.text() === 'compacting');
    await browser.app.page.goto(site.url, { waitUntil: 'commit' });
    await compacting;
    await browser.kill();

    browser = await launch(profile, site.url);
    await browser.app.open();
    const { notes } = (await exportOf(browser.app)).contents.rooms[0];
    expect(notes.map(({ text }, at) => text.slice(0, saved[at]))).toEqual(
      saved.map((length) => WORDS.slice(0, length)),
    );
    for (const { text } of notes) expect(text).toBe(WORDS.slice(0, text.length));
  } finally {
    await browser?.context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});

test('a record that a kill left half written costs no notes, at the next start or the one after', async ({ site }) => {
  const profile = mkdtempSync(join(tmpdir(), 'herenote-profile-'));
  let browser;
  try {
    browser = await launch(profile, site.url);
    await browser.app.open();
    await browser.app.add('before the kill');
    await browser.kill();
    const journal = tearJournal(profile);
    test.skip(!journal, 'This Chromium does not keep IndexedDB in LevelDB.');

    browser = await launch(profile, site.url);
    await browser.app.open();
    await browser.app.add('after the kill');
    await expect.poll(() => existsSync(journal), 'the torn journal is replaced').toBe(false);
    await browser.context.close();

    browser = await launch(profile, site.url);
    await browser.app.open();
    await browser.app.expectNotes([/after the kill/, /before the kill/]);
  } finally {
    await browser?.context.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
