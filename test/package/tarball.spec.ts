import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { basename, join, resolve } from 'node:path';
import { build } from 'vite';
import { App } from '../drivers/app.ts';
import { ON_DESKTOP, expect, installDrivers, test } from '../drivers/fixtures.ts';
import { readPng } from '../drivers/pixels.ts';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { serve } from '../drivers/server.ts';
import { installTarball } from './install.ts';

test.use({ ...ON_DESKTOP, ignoreHTTPSErrors: true });
// In one worker, which installs once.
test.describe.configure({ mode: 'default' });

let installed: ReturnType<typeof installTarball>;
const servers = [];
test.beforeAll(() => void (installed = installTarball()));
test.afterEach(() => servers.splice(0).forEach((server) => server.kill()));
test.afterAll(() => rmSync(installed.scratch, { recursive: true, force: true }));

async function startServer(...flags: string[]) {
  const env = { ...process.env, XDG_CACHE_HOME: installed.scratch, HERENOTE_TOKEN: '', HERENOTE_DATABASE: '' };
  const server = spawn(
    process.execPath,
    [
      join(installed.project, 'node_modules/.bin/herenote'),
      '--port',
      '0',
      '--data',
      join(installed.scratch, 'data'),
      ...flags,
    ],
    { env },
  );
  servers.push(server);
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (printed += chunk));
  await expect.poll(() => printed).toMatch(/Ctrl\+C\.\n.+/);
  return { url: /http\S+/.exec(printed)[0], printed };
}

test('it holds a licence and a credit for every font, and no source', () => {
  const { paths, project } = installed;
  const credits = readFileSync(join(project, 'node_modules/herenote/dist/app/licences/credits.txt'), 'utf8');
  // A heading stands between two rules, and its notice follows it.
  const pieces = credits.split(/^={80}$/m);
  const fonts = paths.filter((path) => /\.(ttf|otf|woff2?)$/.test(path));
  expect(fonts.length).toBeGreaterThan(10);
  for (const font of fonts) {
    const unhashed = basename(font).replace(/-[\w-]{8}\./, '.');
    const heading = pieces.findIndex((piece) => piece.includes(`\n  ${unhashed}\n`));
    expect(heading, font).toBeGreaterThan(0);
    expect(pieces[heading + 1], font).toMatch(/SIL OPEN FONT LICENSE\s+Version 1\.1/);
  }
  expect(paths.filter((path) => path.startsWith('src/'))).toEqual([]);
});

test('herenote serves the app on loopback, and nothing outside its folder', async ({ context, page }) => {
  expect(installed.run('npx --offline herenote --help')).toContain('--lan');
  const { url } = await startServer();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  await installDrivers(context, {});
  const app = new App(page, url);
  await app.open();
  await app.addInPreview('installed');
  await expect.poll(async () => (await app.paper())?.inkShare).toBeGreaterThan(0.01);

  for (const path of [
    '/../lib/text.js',
    '/%2e%2e/lib/text.js',
    '/..%2f..%2fpackage.json',
    '/..\\lib\\text.js',
    '/%',
    '/assets/',
  ]) {
    const [response] = await once(get(url, { path }), 'response');
    expect(response.resume().statusCode, path).toBe(404);
  }
  const { port } = new URL(url);
  expect(() => installed.run(`node node_modules/.bin/herenote --port ${port}`)).toThrow(`Port ${port} is in use`);
});

test('with --lan it serves HTTPS, and shows a phone the way', async ({ request }) => {
  const { url, printed } = await startServer('--lan');
  expect(url).toMatch(/^https:/);
  expect(printed).toMatch(/https:\/\/[\d.]+:\d+\/\n[█▀▄ ]{20}|on no network/);
  expect(await (await request.get(url)).text()).toContain('<title>Herenote');
  expect(printed).toContain('--show-token');
  const keys = await newKeys();
  const writer = await openWriter(url, keys, {}, { rejectUnauthorized: false });
  expect(await writer.append(keys.record())).toBe(1);
});

test('its relay keeps a room through a kill, and has what it needs for PostgreSQL', async () => {
  const keys = await newKeys();
  const record = keys.record();
  await (await openWriter((await startServer()).url, keys)).append(record);
  servers[0].kill('SIGKILL');
  await once(servers[0], 'exit');
  expect(await (await openReader((await startServer()).url, keys)).readAll()).toEqual([record]);

  // Only the driver can get as far as looking for the server's socket.
  const database = `postgres:///herenote?host=${encodeURIComponent(installed.scratch)}`;
  expect(() => installed.run(`npx --offline herenote --show-token --database "${database}"`)).toThrow('.s.PGSQL');
});

test('sdfontgen writes an atlas, and herenote/text runs in plain Node', () => {
  const { run, project } = installed;
  run('npx --offline sdfontgen --font font.ttf -glyphnumcutoff 40 -texturesize 128');
  expect(JSON.parse(readFileSync(join(project, 'SourceSans3-Medium.json'), 'utf8'))).toHaveLength(40);
  expect(readPng(readFileSync(join(project, 'SourceSans3-Medium.png'))).width).toBe(128);

  const script = `
    import { readFileSync } from 'node:fs';
    import { layoutText, loadFont } from 'herenote/text';
    const fonts = [await loadFont(readFileSync('font.ttf'))];
    console.log(layoutText('Buy oat milk', { fonts, fontSize: 16, width: 30 }).lines.map(({ end }) => end).join());`;
  writeFileSync(join(project, 'lines.mjs'), script);
  expect(run('node lines.mjs').trim()).toBe('4,8,12');
});

test('the types of herenote/text and herenote/node stand by themselves, with no browser’s and no skipping', () => {
  const { run, project } = installed;
  writeFileSync(join(project, 'server.ts'), "export * from 'herenote/text'; export * from 'herenote/node';");
  const flags = '--noEmit --strict --module nodenext --lib es2023';
  expect(run(`node "${resolve('node_modules/typescript/bin/tsc')}" ${flags} server.ts`)).toBe('');
});

test('herenote/babylon draws text in a new Vite project, with types', async ({ page }) => {
  const { run, project } = installed;
  run(
    `node "${resolve('node_modules/typescript/bin/tsc')}" --noEmit --strict --skipLibCheck --module preserve --target es2023 main.ts`,
  );
  await build({
    root: project,
    base: './',
    configFile: false,
    logLevel: 'error',
    build: { minify: false, reportCompressedSize: false },
  });
  const site = await serve(join(project, 'dist'));
  await page.goto(site.url);
  async function redShare() {
    const { data, channels } = readPng(await page.locator('canvas').screenshot());
    return (
      (channels * data.filter((red, at) => at % channels === 0 && red > 200 && data[at + 1] < 60).length) / data.length
    );
  }
  await expect.poll(redShare).toBeGreaterThan(0.02);
  // Boxes in place of letters would cover more.
  expect(await redShare()).toBeLessThan(0.15);
  site.stop();
});
