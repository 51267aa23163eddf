import { App } from '../drivers/app.ts';
import { expectAccessible } from '../drivers/axe.ts';
import { ON_DESKTOP, ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { plus } from '../drivers/geometry.ts';
import { boxOf, pixelsWhere } from '../drivers/pixels.ts';

const yellowOf = async (app) =>
  pixelsWhere(await app.picture(), (red, green, blue) => red > 200 && green > 160 && blue < 70);
const blueOf = async (app) => pixelsWhere(await app.picture(), (red, _green, blue) => red < 130 && blue > 220);
const timeOf = (app) => app.page.getByRole('slider', { name: 'Time' });
const goTo = (app, seconds) => timeOf(app).fill(String(seconds));

test.describe('on a screen', () => {
  test.use(ON_DESKTOP);

  test('it waits to be played, has three acts, and is the same picture at the same time', async ({ app, page }) => {
    await app.choose('Opening roll');
    await expect.poll(async () => (await blueOf(app)).length).toBeGreaterThan(500);
    await expect(page.getByRole('article')).toContainText('The household is in disarray');
    await expect(timeOf(app)).toHaveValue('1.5');
    await goTo(app, 4.6);
    await expect.poll(async () => boxOf(await yellowOf(app)).height).toBeGreaterThan(400);
    await goTo(app, 10);
    await expect.poll(async () => boxOf(await yellowOf(app)).height).toBeLessThan(150);
    await goTo(app, 30);
    await expect.poll(async () => boxOf(await yellowOf(app)).width).toBeGreaterThan(750);
    const first = await yellowOf(app);

    await page.evaluate(() => {
      const gl = document.querySelector('canvas').getContext('webgl2');
      for (const name of ['bufferData', 'bufferSubData', 'texSubImage3D'])
        gl[name] = () => reportError(new Error(`${name} while it plays`));
    });
    await app.press('Speed 1×');
    await app.press('Play');
    await expect.poll(async () => Number(await timeOf(app).inputValue())).toBeGreaterThan(31);
    await app.press('Pause');
    await goTo(app, 30);
    await expect.poll(async () => String(await yellowOf(app)) === String(first)).toBe(true);

    await app.press('Loop');
    await goTo(app, Math.floor(Number(await timeOf(app).getAttribute('max')) - 0.3));
    await app.press('Play');
    await expect(app.button('Play'), 'it stops at its end').toBeVisible();
    await page.setViewportSize({ width: 300, height: 700 });
    await goTo(app, 4.6);
    await expect.poll(async () => boxOf(await yellowOf(app)).width).toBeGreaterThan(270);
  });

  test('its words can be written, dictated or taken from the notes, are saved, and travel in a link', async ({
    app,
    page,
    context,
  }) => {
    await app.addInPreview('**Buy** milk');
    await app.choose('Opening roll');
    await app.press('Words');
    await app.press('Dictate the intro');
    await app.hear('once upon a wall!');
    await page.getByLabel('Title', { exact: true }).fill('<i>مرحبا</i>');
    await app.press('Roll this room’s notes');
    await app.press('Copy a link');
    const link = await page.getByLabel('Link to this roll').inputValue();
    await app.press('Close the roll');
    await app.saved();
    await expect.poll(() => app.paper(), 'the room is back').toBeDefined();
    const words = ['Once upon a wall', '<i>مرحبا</i>', 'My room', 'Buy milk'];
    await app.open();
    await app.choose('Opening roll');
    await expect(page.locator('article > *')).toHaveText(words);

    await app.press('Words');
    await app.press('Back to the first words');
    const guest = new App(await context.newPage(), link);
    await guest.page.goto(link);
    await expect(guest.page.locator('article > *')).toHaveText(words);
    await expect.poll(async () => (await blueOf(guest)).length).toBeGreaterThan(200);
    await guest.page.goto(`${app.url}#roll&title=${'x'.repeat(61)}`);
    await guest.sees('title is over 60 characters');
  });
});

test.describe('in AR', () => {
  test.use(ON_PHONE);

  test('it plays on the tapped table, stays there, can be moved and pinched, and leaves the notes alone', async ({
    phone,
  }) => {
    await phone.startAr();
    const note = await phone.stick('fuse box', phone.wall(0));
    const table = phone.on('TABLE');
    await phone.choose('Opening roll');
    await phone.sees('Tap a floor, a table or a wall');
    await phone.tap(table);
    await expect.poll(async () => (await blueOf(phone)).length).toBeGreaterThan(30);
    await goTo(phone, 7);
    const title = async () => boxOf(await yellowOf(phone));
    for (const aside of [0.15, 0]) {
      await phone.lookAt(table, 1.3, aside);
      await expect.poll(async () => Math.hypot((await title()).x - 180, (await title()).y - 360)).toBeLessThan(40);
    }
    const before = await title();
    await phone.gesture([
      [180, 340],
      [180, 420],
    ]);
    expect((await title()).y - before.y).toBeCloseTo(80, -1.5);
    await phone.gesture(
      [
        [100, 400],
        [140, 400],
      ],
      [
        [260, 400],
        [220, 400],
      ],
    );
    expect((await title()).width / before.width).toBeLessThan(0.7);

    await phone.press('Close the roll');
    expect(await yellowOf(phone)).toEqual([]);
    await phone.expectNoteAt(note.spot);
    await phone.expectNotes(['fuse box']);
  });

  test('it recedes and fits the view from above a table, across it, and along a wall', async ({ phone, page }) => {
    const table = phone.on('TABLE');
    const wall = phone.wall(0);
    const alongWall = plus(plus(wall.point, wall.surface.right, 1.2), wall.surface.normal, 0.35);
    await phone.startAr();
    await phone.choose('Opening roll');
    await expect(timeOf(phone)).toHaveValue('1.5');
    await expect.poll(async () => Number(await timeOf(phone).getAttribute('max'))).toBeGreaterThan(50);
    // At this moment the nearest line is a full one, and not the short end of a paragraph.
    await goTo(phone, 43.5);
    for (const [eye, { point }, tapX] of [
      [plus(table.point, [0, 0.5, 0.02]), table, 180],
      [plus(table.point, [0, 0.4, 0.9]), table, 180],
      [alongWall, wall, 330],
    ] as const) {
      await phone.stand(eye, point);
      await phone.touch(tapX, 360);
      const ink = await yellowOf(phone);
      const { left, right, top, bottom, width } = boxOf(ink);
      expect(Math.min(left, 360 - right, top - 70, 650 - bottom), 'it is clear of the edges').toBeGreaterThan(10);
      expect(width).toBeGreaterThan(220);
      expect(boxOf(ink.filter(([, y]) => y < top + 25)).width / width, 'far lines are shorter').toBeLessThan(0.7);
    }
    await expectAccessible(page, 'the roll in AR');
  });
});

test.describe('beside a supersampled raster of its outlines', () => {
  test('the title’s corners are sharp when it fills the screen', async ({ lab }) => {
    const result = await lab('roll-sharpness', 'judgeTitle', 'ELF');

    expect(result.inkPx).toBeGreaterThan(50_000);
    expect(result.worst, 'a rounded corner would leave whole pixels out').toBeLessThan(0.5);
  });

  test('the far lines neither shimmer nor turn into grey boxes', async ({ lab }) => {
    const steps = await lab('roll-sharpness', 'judgeFarLines');

    const weights = steps.map(({ weight }) => weight);
    expect(Math.max(...weights) - Math.min(...weights)).toBeLessThan(0.03);
    for (const { inkPx, mean, stray } of steps) {
      expect(inkPx).toBeGreaterThan(100);
      expect(mean).toBeLessThan(0.05);
      expect(stray).toBeLessThan(0.02);
    }
  });
});
