import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { ON_DESKTOP, expect } from '../drivers/fixtures.ts';
import { find, test } from '../drivers/studio.ts';

const THIN_FONT = resolve('node_modules/@expo-google-fonts/noto-sans/100Thin/NotoSans_100Thin.ttf');

const isFill = (red, green, blue) => red > 200 && green > 170 && blue < 170;
const isLit = (red) => red > 20;

test.use(ON_DESKTOP);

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
