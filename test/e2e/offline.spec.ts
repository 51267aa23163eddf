import { readdirSync } from 'node:fs';
import { MOST_FIRST_LOAD_KB, firstLoad } from '../drivers/first-load.ts';
import { ON_DESKTOP, ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { exportOf, importFile } from '../drivers/stored.ts';

test.describe('with its service worker', () => {
  test.use({ ...ON_PHONE, serviceWorkers: 'allow' });

  test('after one visit, AR, export and import work with the server gone, and no code is missing', async ({
    phone,
    page,
    site,
  }) => {
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
    site.stop();
    await phone.open('?backend=cpu');
    await phone.startAr();
    const { spot } = await phone.stick('Ünïcödé **Ωμέγα** Жук', phone.wall(0));
    await phone.lookAt(spot, 0.5);
    await expect.poll(async () => (await phone.paper()).inkShare).toBeGreaterThan(0.03);
    await phone.leaveAr();
    await importFile(phone, 'list.txt', 'milk');
    await phone.sees('1 note added');
    expect((await exportOf(phone)).contents.rooms[0].notes).toHaveLength(2);
    await page.evaluate(() => (location.hash = 'studio'));
    await expect(page.getByRole('tab', { name: 'Layout' })).toBeVisible();

    // Which stands for every view, however late it is loaded.
    const built = readdirSync('dist/app', { recursive: true, encoding: 'utf8' }).map((name) =>
      name.replaceAll('\\', '/'),
    );
    const needed = built.filter(
      (name) =>
        /\.(js|css|wasm|svg|png|html|webmanifest)$|SourceSans|source-sans/.test(name) &&
        !/^service-worker|hyphenation\/(?!en-)/.test(name),
    );
    const isMissing = (names: string[]) =>
      Promise.all(
        names.map((name) =>
          fetch(name).then(
            () => [],
            () => [name],
          ),
        ),
      );
    expect((await page.evaluate(isMissing, needed)).flat()).toEqual([]);
    expect(site.sent.filter((name) => /noto-?sans-?(sc|jp)|twemoji|hyphenation\/(?!en-)/i.test(name))).toEqual([]);
  });
});

test.describe('with hyphenation', () => {
  test.use({ ...ON_DESKTOP, serviceWorkers: 'allow' });

  test('a language’s patterns are kept once they have been fetched', async ({ app: { page }, site }) => {
    const [german, french] = ['de-', 'fr-'].map((start) =>
      readdirSync('dist/app/assets/hyphenation').find((name) => name.startsWith(start)),
    );
    const canFetch = (name: string) =>
      page.evaluate(
        (url) =>
          fetch(url).then(
            ({ ok }) => ok,
            () => false,
          ),
        `assets/hyphenation/${name}`,
      );
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await canFetch(german);
    site.stop();
    expect([await canFetch(german), await canFetch(french)]).toEqual([true, false]);
  });
});

test.describe('on a first visit', () => {
  test.use(ON_PHONE);

  test('little is fetched before the first note is drawn in AR, and the list does not wait for the 3D code', async ({
    phone,
    page,
    site,
  }) => {
    await phone.startAr();
    const { spot } = await phone.stick('Bleed this valve first', phone.wall(0));
    await phone.lookAt(spot, 0.5);
    expect((await firstLoad(phone, site)).totalKb).toBeLessThanOrEqual(MOST_FIRST_LOAD_KB);
    await page.route(/assets\/world-/, () => {});
    await page.reload({ waitUntil: 'commit' });
    await phone.expectNotes(['Bleed this valve first']);
    await expect(phone.preview).not.toHaveAttribute('data-engine');
  });

  test('the page runs no inline script or eval, and cannot reach another origin', async ({ browser, site }) => {
    // In a context of its own, because the usual one fails a test on any breach.
    const page = await browser.newPage();
    await page.goto(site.url);
    const breaches = await page.evaluate(
      (elsewhere) =>
        new Promise((resolve) => {
          const blocked = [];
          addEventListener(
            'securitypolicyviolation',
            ({ blockedURI }) => blocked.push(blockedURI) === 3 && resolve(blocked),
          );
          document.head.append(Object.assign(document.createElement('script'), { textContent: '1' }));
          // oxlint-disable-next-line typescript/no-implied-eval -- it is what the policy must refuse
          setTimeout(() => setTimeout('1'));
          fetch(elsewhere).catch(() => {});
        }),
      site.url.replace('localhost', '127.0.0.1'),
    );
    expect(breaches).toEqual(expect.arrayContaining(['inline', 'eval', expect.stringContaining('127.0.0.1')]));
    await page.close();
  });
});
