import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { axeFor } from '../drivers/axe.ts';
import { SOFTWARE_WEBGPU, quickLaunchOptions } from '../drivers/browser.ts';
import { ON_DESKTOP, ON_PHONE, expect } from '../drivers/fixtures.ts';
import { sdfontgen } from '../drivers/sdfontgen.ts';
import { find, test } from '../drivers/studio.ts';

const THIN_FONT = resolve('node_modules/@expo-google-fonts/noto-sans/100Thin/NotoSans_100Thin.ttf');
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const isFill = (red, green, blue) => red > 200 && green > 170 && blue < 170;

async function violationsIn(page) {
  const axe = await axeFor(page);
  const { violations } = await axe.analyze();
  return violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)]);
}

test.use({ ...ON_DESKTOP, launchOptions: quickLaunchOptions(SOFTWARE_WEBGPU) });

test('the studio costs nothing until it is opened, rests when idle, and gives the app back', async ({
  app,
  page,
  studio,
}) => {
  const fetched = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join(),
    );
  expect(await fetched()).not.toMatch(/studio|harfbuzz/);

  await app.button('All notes').focus();
  await studio.open();
  expect(await fetched()).toMatch(/studio/);
  await app.button('All notes').focus();
  await expect(app.button('All notes')).not.toBeFocused();

  const gl = await studio.canvas.evaluateHandle((canvas: HTMLCanvasElement) => {
    const context = Object.assign(canvas.getContext('webgl2'), { draws: 0 });
    const clear = context.clear.bind(context);
    context.clear = (mask) => {
      context.draws++;
      clear(mask);
    };
    return context;
  });
  const countDraws = () =>
    gl.evaluate(async (context) => {
      for (let count = 0; count < 10; count++) await new Promise(requestAnimationFrame);
      return context.draws;
    });
  expect(await countDraws()).toBe(0);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await studio.press('Zoom in');
  await studio.settled();
  const whileZooming = await countDraws();
  expect(whileZooming).toBeGreaterThan(1);
  expect(await countDraws()).toBe(whileZooming);

  await page.goBack();
  await expect(studio.dialog).toBeHidden();
  await expect(app.button('All notes')).toBeFocused();
  expect(await gl.evaluate((context) => context.isContextLost())).toBe(true);

  await page.goForward();
  expect(find(await studio.picture(), isFill).count).toBeGreaterThan(1000);
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(app.url);
  await app.expectNotes([]);
});

test('a studio that cannot be fetched says so, and leaves the app usable', async ({ app, page }) => {
  await page.route('**/studio-*.js', (route) => route.abort());
  await page.goto(`${app.url}#studio`);
  await app.sees('The studio could not be loaded');
  await expect(page).toHaveURL(app.url);
});

test('without WebGL the studio says so, and still makes an atlas', async ({ page, studio }) => {
  await page.addInitScript(() => {
    const getContext = Reflect.get(HTMLCanvasElement.prototype, 'getContext');
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, options);
    };
  });
  await page.goto(`${studio.url}#studio`);
  await expect(studio.dialog.getByText('Drawing text needs WebGL 2')).toBeVisible();
  await studio.goTo('Atlas');
  await expect(studio.control('img', 'The sdf atlas of 128 glyphs')).toBeVisible();
});

test('the atlas shows a box for each glyph, and saves what its sdfontgen command writes', async ({
  page,
  studio,
}, info) => {
  await studio.open();
  await studio.goTo('Atlas');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.press('Open a font')]);
  await chooser.setFiles(THIN_FONT);
  await studio.choose('mtsdf');
  await studio.select('Glyphs', 'All');
  await studio.select('Texture', '256 × 256');
  await expect(studio.dialog.getByRole('alert')).toHaveText(/A texture size of 256 is too small/);
  await studio.select('Glyphs', 'The first 128');
  const png = await studio.save('Save PNG');
  const json = await studio.save('Save JSON');

  const folder = info.outputPath();
  const command = await studio.dialog.getByText(/^sdfontgen/).innerText();
  const flags = command.split(/[\s\\]+/).slice(1);
  expect(await sdfontgen([...flags, '--outputpath', folder], { cwd: dirname(THIN_FONT) })).toMatchObject({ code: 0 });
  for (const { name, bytes } of [png, json]) expect(bytes.equals(await readFile(join(folder, name))), name).toBe(true);

  const entries = JSON.parse(String(json.bytes));
  const texture = studio.control('img', 'The mtsdf atlas of 128 glyphs');
  expect((await texture.locator('.boxes').getAttribute('d')).match(/M/g)).toHaveLength(
    entries.filter(({ width }) => width > 0).length,
  );
  const { width: side } = await texture.boundingBox();
  const { x, y, width, height } = entries[40];
  await texture.click({ position: { x: side * (x + width / 2), y: side * (1 - y - height / 2) } });
  await expect(studio.control('slider', 'Glyph id')).toHaveValue('40');
});

test.describe('on a phone', () => {
  test.use({
    ...ON_PHONE,
    device: { kind: 'phone' },
    colorScheme: 'dark',
    permissions: ['clipboard-read', 'clipboard-write'],
  });

  test('the report compares WebGPU with the CPU, and starts neither speech nor AR', async ({ page, studio }) => {
    await studio.open();
    await page.evaluate(() => {
      navigator.xr.requestSession = () => {
        window['askedForXr'] = true;
        return undefined;
      };
    });
    await studio.goTo('Device');
    await studio.press('Measure this device');
    await studio.press('Copy the report');
    await expect(studio.dialog.getByText('Copied.')).toBeVisible();
    const report = await page.evaluate(() => navigator.clipboard.readText());
    for (const field of ['sdf', 'mtsdf']) {
      for (const backend of ['the CPU', 'WebGPU'])
        expect(report).toMatch(RegExp(`- ${field} on ${backend}: [\\d.]+ ms`));
      expect(report).toMatch(RegExp(`- ${field} compared: WebGPU is .* at most [01] of 255`));
    }
    for (const line of [
      'adapter is a software one',
      '- AR sessions: yes',
      '- Hit test: yes',
      '- Persistent anchors: no',
      '- Recogniser: SpeechRecognition',
    ])
      expect(report).toContain(line);
    expect(await page.evaluate(() => [window['driver'].recogniser.starts.length, 'askedForXr' in window])).toEqual([
      0,
      false,
    ]);
    expect(await violationsIn(page)).toEqual([]);
  });

  test('two fingers zoom the text', async ({ context, page, studio }) => {
    await studio.open();
    await studio.type('o');
    const before = find(await studio.picture(), isFill);
    const touch = await context.newCDPSession(page);
    const [x, y] = await studio.inWindow(180, 130);
    for (const [type, reach] of [
      ['touchStart', 40],
      ['touchMove', 60],
      ['touchMove', 80],
    ] as const)
      await touch.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: [-1, 1].map((side) => ({ x: x + side * reach, y })),
      });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    expect(find(await studio.picture(), isFill).height / before.height).toBeCloseTo(2, 0);
    expect(await violationsIn(page)).toEqual([]);
  });
});

test('every tab works by keyboard under a strict security policy, and passes axe', async ({
  context,
  page,
  studio,
}) => {
  await context.route(`${studio.url}**`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), 'content-security-policy': POLICY } });
  });
  await page.addInitScript(() => {
    window['refused'] = [];
    addEventListener('securitypolicyviolation', (event) => window['refused'].push(event.violatedDirective));
  });
  await studio.open();
  await studio.control('tab', 'Effects').focus();
  for (const name of ['Effects', 'Atlas', 'Layout', 'Device']) {
    await expect(studio.control('tabpanel', name)).toBeVisible();
    if (name !== 'Device') await studio.settled();
    await expect(studio.dialog.getByRole('alert')).toBeHidden();
    expect(await page.evaluate(() => window['refused'])).toEqual([]);
    expect(await violationsIn(page), name).toEqual([]);
    await page.keyboard.press('ArrowRight');
  }
  await studio.press('Close the studio');
  await expect(page).toHaveURL(studio.url);
  await expect(studio.dialog).toBeHidden();
  await context.unrouteAll({ behavior: 'wait' });
});
