import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { boxOf, pixelsWhere } from '../drivers/pixels.ts';

const read = (path: string) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim();
const filesIn = (folder: string, names: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => names.test(name))
    .map((name) => join(folder, name));

/** The pattern files whose tables of weights are somewhere in the built app, under whatever name. */
function patternsInApp() {
  const code = filesIn('dist/app', /\.js$/).map(read).join('\n');
  // These two have the same table as nb.js.
  const files = readdirSync('node_modules/hyphen/patterns').filter((file) => !['nn.js', 'no.js'].includes(file));
  const sets = files.map((file) => {
    // As text, since not all of them parse.
    const source = read(`node_modules/hyphen/patterns/${file}`).replace(/\s/g, '');
    return { name: file.replace('.js', ''), table: /\[\[\[.*?\]\]/.exec(source)[0] };
  });
  return sets.filter(({ table }) => code.includes(table)).map(({ name }) => name);
}

test('the built app holds no copyleft or unlicensed patterns, and the notice of each set that it holds', () => {
  const names = patternsInApp();
  expect(names).toHaveLength(26);
  expect(names.filter((name) => ['cs', 'hu', 'id', 'lv', 'ro'].includes(name))).toEqual([]);
  const credits = read('dist/app/licences/credits.txt');
  for (const name of names) {
    const header = read(`assets/licences/hyphenation/${name}.txt`);
    expect(header, name).toMatch(/copyright: Copyright/);
    expect(header, name).toContain('% licence:');
    expect(header, name).not.toMatch(/name: L?GPL/);
    expect(credits.includes(header), name).toBe(true);
  }
  for (const path of filesIn('dist/app/assets/hyphenation', /\.js$/))
    expect(read(path).slice(0, 80), path).toMatch(/^\/\*! Modified from hyph-/);
});

test('every package that the source imports has its licence in the credits of the build that holds it', () => {
  const { dependencies } = JSON.parse(read('package.json'));
  const appCredits = read('dist/app/licences/credits.txt');
  const libraryCredits = read('dist/lib/credits.txt');
  const checked = new Set();
  for (const path of filesIn('src', /(?<!\.d)\.tsx?$/)) {
    const isCommand = /^src.(cli|relay)/.test(path);
    const imports = read(path).matchAll(
      /(?:^(?:import(?! type).*|\}) from |import\()'((?:@[\w.-]+\/)?\w[\w.-]*)[/']/gm,
    );
    for (const [, name] of imports) {
      // The commands load these from beside the package.
      if (isCommand && name in dependencies) continue;
      const folder = `node_modules/${name}`;
      const credits = isCommand ? libraryCredits : appCredits;
      const { version } = JSON.parse(read(`${folder}/package.json`));
      expect(credits.includes(`\n${name} ${version} (`), name).toBe(true);
      for (const file of readdirSync(folder).filter((each) => /^(licen|notice)/i.test(each)))
        expect(credits.includes(read(`${folder}/${file}`)), `${name}/${file}`).toBe(true);
      checked.add(name);
    }
  }
  // One each from the page, a worker, the service worker, the fonts and the commands.
  expect([...checked]).toEqual(
    expect.arrayContaining(['yjs', 'zxing-wasm', 'workbox-core', 'twemoji-colr-font', 'sirv']),
  );
});

test('the credits have the notices of what lies inside packages', () => {
  const credits = read('dist/app/licences/credits.txt');
  const phrases = [
    '"Old MIT"',
    'ZXing authors',
    'Brotli Authors',
    'UNICODE LICENSE',
    'The LaTeX Project Public License',
  ];
  for (const phrase of phrases) expect(credits.includes(phrase), phrase).toBe(true);
  // A notice that no build uses means that its package has moved the file by which it is known.
  const both = credits + read('dist/lib/credits.txt');
  for (const path of filesIn('assets/licences/parts', /\.txt$/)) expect(both.includes(read(path)), path).toBe(true);
});

test.describe('offline', () => {
  test.use({ ...ON_DESKTOP, serviceWorkers: 'allow' });

  test('the credits can be read', async ({ app: { page }, site }) => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.stop();
    const text = await page.evaluate(async () => (await fetch('licences/credits.txt')).text());
    expect(text.trim() === read('dist/app/licences/credits.txt')).toBe(true);
  });
});

for (const [locale, fetched] of [
  ['cs-CZ', []],
  ['de-DE', ['de']],
] as const)
  test.describe(`in ${locale}`, () => {
    test.use({ ...ON_DESKTOP, locale });

    test(`the roll plays, ${fetched.length > 0 ? 'with' : 'without'} patterns`, async ({ app, page, site }) => {
      // The first roll is always set as English.
      await page.goto(`${app.url}#roll&crawl=${'lokomotiva+'.repeat(60)}`);
      await expect(page.getByRole('article')).toContainText('lokomotiva');
      async function crawlWidth() {
        // Each time, because the roll goes back to its start once its words are set.
        await page.getByRole('slider', { name: 'Time' }).fill('15');
        const picture = await app.picture();
        return boxOf(pixelsWhere(picture, (red, green, blue) => red > 200 && green > 160 && blue < 70)).width;
      }
      await expect.poll(crawlWidth).toBeGreaterThan(600);
      expect(site.sent.flatMap((name) => /hyphenation\/([a-z]+)-/.exec(name)?.[1] ?? [])).toEqual(fetched);
    });
  });
