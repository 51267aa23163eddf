import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build, normalizePath } from 'vite';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { Credits } from '../../build/licences/credits.ts';
import { checkLicences, writeCredits } from '../../build/licences/plugins.ts';
import { WITHOUT_BABYLON } from '../drivers/second-build.ts';

let scratch: string;
beforeEach(() => void (scratch = normalizePath(mkdtempSync(join(tmpdir(), 'herenote-licences-')))));
afterEach(() => rmSync(scratch, { recursive: true, force: true }));

function write(name: string, text: string) {
  const path = `${scratch}/${name}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function plant(license, files: Record<string, string> = { LICENSE: 'The planted terms.' }) {
  const all = { 'index.js': 'console.log("planted");', ...files };
  write('node_modules/planted/package.json', JSON.stringify({ name: 'planted', version: '1.2.3', license }));
  for (const [name, text] of Object.entries(all)) write(`node_modules/planted/${name}`, text);
}

/** Builds a project of one file with the checks, and gives its credits. */
async function creditsOf(source = 'import "planted";') {
  const credits = new Credits();
  await build({
    root: scratch,
    configFile: false,
    logLevel: 'silent',
    plugins: [checkLicences(credits), writeCredits(credits, 'credits.txt')],
    build: { assetsInlineLimit: 0, rolldownOptions: { input: write('main.js', source) } },
  });
  return readFileSync(`${scratch}/dist/credits.txt`, 'utf8');
}

const installed = (path: string) => JSON.stringify(normalizePath(join(process.cwd(), 'node_modules', path)));

describe('Herenote’s own builds', () => {
  // Each row's package is used by that build alone.
  test.each([
    ['the page', 'production', 'idb', 'idb/build/index.js'],
    ['a worker', 'production', 'zxing-wasm/reader', 'zxing-wasm/dist/es/reader/index.js'],
    ['the service worker', 'production', 'workbox-routing', 'workbox-routing/index.mjs'],
    ['the library', 'library', 'uqr', 'uqr/dist/index.mjs'],
  ])('a GPL package in %s fails the build', async (_where, mode, name, file) => {
    plant('GPL-3.0-only', { LICENSE: 'GPL', 'index.js': `export * from ${installed(file)}; console.log("planted");` });
    const building = build({
      mode,
      logLevel: 'silent',
      resolve: { alias: [{ find: new RegExp(`^${name}$`), replacement: `${scratch}/node_modules/planted/index.js` }] },
      build: { outDir: `${scratch}/dist`, reportCompressedSize: false, ...(mode === 'production' && WITHOUT_BABYLON) },
    });
    await expect(building).rejects.toThrow(/planted 1\.2\.3 .*\(GPL-3\.0-only\) is not allowed\. Remove or replace/);
  });
});

describe('a bundled package', () => {
  test.each(['MIT', '(GPL-2.0-only OR MIT)', 'MIT AND (ISC OR LGPL-2.1-only)'])('may be under %s', async (licence) => {
    plant(licence);
    expect(await creditsOf()).toContain(`planted 1.2.3 (${licence})`);
  });

  test.each([
    'MIT AND GPL-2.0-only',
    '(MIT OR ISC) AND AGPL-3.0-or-later',
    'MPL-2.0 OR LGPL-3.0-only',
    'LPPL-1.3c',
    'UNLICENSED',
    'SEE LICENSE IN LICENSE',
    undefined,
  ])('may not be under %s', async (licence) => {
    plant(licence);
    await expect(creditsOf()).rejects.toThrow(`(${licence ?? 'none stated'}) is not allowed`);
  });

  test('has all its licence and notice files in the credits', async () => {
    plant('Apache-2.0', { 'license.md': 'Its terms.', LICENSE_FONT: 'Its font’s terms.', NOTICE: 'Its notice.' });
    const credits = await creditsOf();
    for (const text of ['Its terms.', 'Its font’s terms.', 'Its notice.']) expect(credits).toContain(text);
  });

  test('needs a licence file, or else a supplied notice', async () => {
    plant('MIT', { NOTICE: 'Not a licence.' });
    await expect(creditsOf()).rejects.toThrow('Put its notice in assets/licences/packages/planted.txt');
    expect(await creditsOf(`import { parse } from ${installed('@polka/url/build.mjs')}; console.log(parse);`)).toMatch(
      /Copyright \(c\) Luke Edwards/,
    );
  });

  test.each([
    ['a file’s address', 'import url from "planted/font.ttf?url"; console.log(url);'],
    ['a style sheet', 'import "planted/style.css";'],
    ['a font in a style sheet of ours', 'import "./ours.css";'],
  ])('is checked when all that is taken from it is %s', async (_what, source) => {
    plant('GPL-3.0-only', { LICENSE: 'GPL', 'font.ttf': 'a font', 'style.css': 'p { color: red }' });
    write('ours.css', '@font-face { font-family: a; src: url(planted/font.ttf) }');
    await expect(creditsOf(source)).rejects.toThrow('(GPL-3.0-only) is not allowed');
  });

  test('may not bring WebAssembly whose contents are not listed', async () => {
    plant('MIT', { LICENSE: 'MIT', 'core.wasm': '' });
    const building = creditsOf('import url from "planted/core.wasm?url"; console.log(url);');
    await expect(building).rejects.toThrow(/core\.wasm is bundled.*parts\.ts/);
  });
});

describe('hyphenation patterns', () => {
  test.each([
    ['cs', 'GPL-2.0-or-later'],
    ['hu', 'MPL-1.1 OR GPL-2.0-only OR LGPL-2.1-only'],
    ['id', 'GPL-2.0-only'],
    ['lv', 'LGPL-2.1-only OR GPL-2.0-or-later'],
    ['ro', 'none stated'],
    ['mk', 'not looked up'],
  ])('those for %s fail a build, whatever their package’s label', async (language, licence) => {
    const building = creditsOf(`import ${installed(`hyphen/${language}/index.js`)};`);
    await expect(building).rejects.toThrow(`patterns/${language}.js is bundled, but its licence (${licence})`);
  });

  const library = JSON.stringify(normalizePath(join(process.cwd(), 'dist/lib/text.js')));

  test('a caller of the library who uses loadHyphenator bundles the restricted ones', async () => {
    const building = creditsOf(`import { loadHyphenator } from ${library}; console.log(loadHyphenator('en'));`);
    await expect(building).rejects.toThrow(/patterns\/(cs|hu|id|lv|ro)\.js is bundled/);
  });

  test('a caller who brings their own hyphenator bundles no other language', async () => {
    const credits = await creditsOf(`
      import { layoutText } from ${library};
      console.log(layoutText, await import(${installed('hyphen/en-us/index.js')}));`);
    expect(new Set(credits.match(/Hyphenation patterns: \S+/g))).toEqual(new Set(['Hyphenation patterns: en-us']));
  });
});
