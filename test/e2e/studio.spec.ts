import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { SOFTWARE_WEBGPU, launchOptions } from '../drivers/browser.ts';
import { ON_DESKTOP, ON_PHONE, expect } from '../drivers/fixtures.ts';
import { sdfontgen } from '../drivers/sdfontgen.ts';
import { find, test } from '../drivers/studio.ts';

const THIN_FONT = resolve('node_modules/@expo-google-fonts/noto-sans/100Thin/NotoSans_100Thin.ttf');
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const isFill = (red, green, blue) => red > 200 && green > 170 && blue < 170;
const isLit = (red) => red > 20;
const isPaper = (red, green, blue) => red > 250 && green > 248 && blue > 240;
const isInk = (red, green, blue) => red > 30 && red < 130 && red >= green && green > blue && red - blue < 16;
const isGrey = (red, green, blue) => red < 200 && red >= green && green > blue && red - blue < 16;
const isAccent = (red, green, blue) => red > 180 && red < 215 && green < 100 && blue < 60;
const isSelected = (red, green, blue) => red > 165 && red < 195 && green > 195 && blue > 235;
const isSea = (red, green, blue) => red === 0x1f && green === 0x4a && blue === 0x63;

// Legacy mode saves opening a second page, which only frames from other origins need.
const violationsIn = async (page) =>
  (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations.map(({ id, nodes }) => [
    id,
    nodes.map(({ html }) => html),
  ]);

test.use({ ...ON_DESKTOP, launchOptions: launchOptions(SOFTWARE_WEBGPU) });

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
    const context = Object.assign(canvas.getContext('webgl2'), { frames: 0 });
    const clear = context.clear.bind(context);
    return Object.assign(context, { clear: (mask) => (context.frames++, clear(mask)) });
  });
  const framesDrawn = () =>
    gl.evaluate(async (context) => {
      for (let count = 0; count < 10; count++) await new Promise(requestAnimationFrame);
      return context.frames;
    });
  expect(await framesDrawn()).toBe(0);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await studio.press('Zoom in');
  await studio.settled();
  const whileZooming = await framesDrawn();
  expect(whileZooming).toBeGreaterThan(1);
  expect(await framesDrawn()).toBe(whileZooming);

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

test('any text in a dropped font is drawn, turned and zoomed, and other files are refused', async ({
  page,
  studio,
}) => {
  await studio.open();
  await studio.type('H');
  const bold = find(await studio.picture(), isFill);
  await studio.drop('thin.ttf', await readFile(THIN_FONT));
  await expect(studio.control('combobox', 'Font').locator(':checked')).toHaveText('Noto Sans Thin');
  const thin = find(await studio.picture(), isFill);
  expect(thin.count).toBeGreaterThan(bold.count / 20);
  expect(thin.count).toBeLessThan(bold.count / 3);

  await studio.drop('holiday.jpg', await readFile('docs/images/preview.jpg'));
  await expect(studio.dialog.getByRole('alert')).toHaveText(/“holiday.jpg” was not opened. This is not a TTF/);
  await studio.press('Dismiss');
  expect(find(await studio.picture(), isFill)).toEqual(thin);

  await studio.drag([150, 100], [290, 100]);
  expect(find(await studio.picture(), isLit).width).toBeLessThan(thin.width * 0.6);
  await studio.press('Reset the view');
  await page.mouse.move(...(await studio.inWindow(thin.left, thin.top)));
  await page.mouse.wheel(0, 350);
  await expect.poll(async () => find(await studio.picture(), isLit).height / thin.height).toBeCloseTo(0.5, 1);
  expect(Math.abs(find(await studio.picture(), isLit).left - thin.left)).toBeLessThan(3);

  await studio.type('ไทย ᚠ');
  await expect(studio.dialog.getByRole('alert')).toHaveText('No font at hand has ᚠ. Drop in one that does.');
});

test('each effect has its own picture and curve, and its sliders move both', async ({ studio }) => {
  await studio.open();
  await studio.type('o');
  const seen = { pictures: new Set(), curves: new Set() };
  async function expectNew(name) {
    const before = { pictures: seen.pictures.size, curves: seen.curves.size };
    seen.pictures.add((await studio.picture()).data.reduce((sum, byte) => sum + byte, 0));
    seen.curves.add(await studio.control('img', `Alpha curve of ${name}`).locator('polyline').getAttribute('points'));
    expect([name, seen.pictures.size, seen.curves.size]).toEqual([name, before.pictures + 1, before.curves + 1]);
  }
  const moves = {
    Crisp: {},
    'Pass-through': {},
    Step: { a: 0.3 },
    'Smooth step': { b: 0.9 },
    'Slope step': { w: 0.5 },
    Trapezoid: { a: 0.2 },
    'Twin peaks': { w: 0.2 },
    Halo: { b: 0.6 },
  };
  for (const [name, sliders] of Object.entries(moves)) {
    await studio.choose(name);
    await expectNew(name);
    for (const [slider, value] of Object.entries(sliders)) {
      await studio.slide(slider, value);
      await expectNew(name);
    }
  }

  await studio.choose('Crisp');
  const isStroke = (red, green, blue) => red > 200 && green < 90 && blue < 40;
  const isGlow = (red, _green, blue) => blue > red + 60;
  const isShadow = (red, green) => green > red + 100;
  const counts = async () => {
    const picture = await studio.picture();
    return [isStroke, isGlow, isShadow].map((passes) => find(picture, passes).count > 200);
  };
  expect(await counts()).toEqual([false, false, false]);
  await studio.slide('Stroke', 0.02);
  await studio.slide('Glow', 0.06);
  await studio.dialog.getByLabel('Shadow colour').fill('#00ff00');
  await studio.slide('Shadow', 0.15);
  expect(await counts()).toEqual([true, true, true]);
});

test('side by side, sdf rounds the corners that mtsdf keeps', async ({ studio }) => {
  await studio.open();
  await studio.type('I');
  await studio.choose('Compare');
  await studio.slide('Pixels an em', 16);
  await studio.drag([200, 100], [142, 120]);
  await studio.press('Zoom in');
  await studio.press('Zoom in');
  const picture = await studio.picture();
  const half = Math.floor(picture.height / 2);
  // Head on, an I is a rectangle, so its first rows are as wide as any unless its corners are cut.
  const [sdf, mtsdf] = [0, half].map((top) => {
    const whole = find(picture, isFill, [top, top + half]);
    return find(picture, isFill, [whole.top + 1, whole.top + 2]).width / whole.width;
  });
  expect(mtsdf).toBeGreaterThan(0.95);
  expect(sdf).toBeLessThan(0.85);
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
  const [png, json] = [await studio.save('Save PNG'), await studio.save('Save JSON')];

  const [folder, command] = [info.outputPath(), await studio.dialog.getByText(/^sdfontgen/).innerText()];
  const flags = command.split(/[\s\\]+/).slice(1);
  expect(await sdfontgen([...flags, '--outputpath', folder], { cwd: dirname(THIN_FONT) })).toMatchObject({ code: 0 });
  for (const { name, bytes } of [png, json]) expect(bytes.equals(await readFile(join(folder, name))), name).toBe(true);

  const entries = JSON.parse(String(json.bytes));
  const texture = studio.control('img', 'The mtsdf atlas of 128 glyphs');
  expect((await texture.locator('.boxes').getAttribute('d')).match(/M/g)).toHaveLength(
    entries.filter(({ width }) => width > 0).length,
  );
  const [{ width: side }, { x, y, width, height }] = [await texture.boundingBox(), entries[40]];
  await texture.click({ position: { x: side * (x + width / 2), y: side * (1 - y - height / 2) } });
  await expect(studio.control('slider', 'Glyph id')).toHaveValue('40');
});

test('the magazine is justified in two columns, round its picture and over pages', async ({ studio }) => {
  await studio.open();
  await studio.goTo('Layout');
  await studio.type(`<p><font color="#c2410c" size="30">Title</font></p><p>${'mm ii '.repeat(700)}</p>`, 'Markup');
  await studio.slide('Picture', 0);
  const high = await studio.picture();
  await studio.slide('Picture', 0.8);
  const picture = await studio.picture();
  const [sea, title] = [find(picture, isSea), find(picture, isAccent, [0, 150])];
  expect(sea.top).toBeGreaterThan(find(high, isSea).top + 100);

  // The page is centred, and the next one peeps in at the right.
  const [middle, pageLeft] = [picture.width / 2, find(picture, isPaper).left];
  const inkBetween = (from, to, rows) =>
    find(picture, (red, green, blue, x) => x >= from && x < to && isGrey(red, green, blue), rows);
  const above = [title.bottom + 20, title.bottom + 140] as [number, number];
  expect(inkBetween(middle - 3, middle + 3, above).count).toBe(0);
  for (const [from, to] of [
    [pageLeft + 3, middle],
    [middle, 2 * middle - pageLeft - 3],
  ]) {
    // Each band is one line deep.
    const edges = [0, 1, 2, 3, 4, 5].map(
      (band) => inkBetween(from, to, [above[0] + 11 * band, above[0] + 11 * band + 8]).right,
    );
    expect(Math.max(...edges) - Math.min(...edges)).toBeLessThanOrEqual(2);
    const beside = inkBetween(from, to, [sea.top, sea.top + 15]);
    expect(beside.count).toBeGreaterThan(20);
  }
  // The picture’s own edge is blended into the pixel beside it.
  expect(inkBetween(sea.left - 5, sea.left - 1, [sea.top - 60, sea.bottom]).count).toBe(0);

  await expect(studio.fact('Pages')).toHaveText('2');
  await studio.press('Next page');
  const second = await studio.picture();
  expect([find(second, isAccent).count, find(second, isInk).count > 1000]).toEqual([0, true]);
});

test('the Japanese sample runs downwards, from the right', async ({ studio }) => {
  await studio.open();
  await studio.goTo('Layout');
  await studio.choose('Vertical');
  const picture = await studio.picture();
  const [title, body] = [find(picture, isAccent), find(picture, isInk)];
  expect(title.height).toBeGreaterThan(5 * title.width);
  expect(title.left).toBeGreaterThan(body.right);
  await expect(studio.dialog.getByRole('alert')).toBeHidden();
});

test('a click places the caret, and a drag from English into Arabic selects two stretches', async ({
  page,
  studio,
}) => {
  await studio.open();
  await studio.goTo('Layout');
  await studio.choose('Carets');
  await studio.type('Hello مرحبا بكم');
  const ink = find(await studio.picture(), isInk);
  const y = (ink.top + ink.bottom) / 2;

  // The right end of the line is where the Arabic begins.
  await page.mouse.click(...(await studio.inWindow(ink.right - 1, y)));
  await expect(studio.fact('Caret')).toHaveText('offset 6, downstream');
  expect(Math.abs(find(await studio.picture(), isAccent).left - ink.right)).toBeLessThan(5);

  await studio.drag([ink.left, y], [ink.right - 26, y]);
  await expect(studio.fact('Selected')).toHaveText(/^Hello مر.?$/);
  const picture = await studio.picture();
  const selected = find(picture, isSelected);
  const row = find(picture, isSelected, [selected.top + 1, selected.top + 2]);
  expect(row.width).toBeGreaterThanOrEqual(ink.width);
  expect(row.count).toBeLessThan(row.width - 30);

  await page.mouse.dblclick(...(await studio.inWindow(ink.left + 10, y)));
  await page.keyboard.press('Shift+ArrowLeft');
  await expect(studio.fact('Selected')).toHaveText('Hell');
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
    await page.evaluate(() => (navigator.xr.requestSession = () => (window['askedForXr'] = true) as never));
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
    const [touch, [x, y]] = [await context.newCDPSession(page), await studio.inWindow(180, 130)];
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
