// The room away from it: its photos, with the notes drawn in them.
import { expectAccessible } from '../drivers/axe.ts';
import type { App } from '../drivers/app.ts';
import { ON_DESKTOP, ON_PHONE, WITH_MOTION, expect, test } from '../drivers/fixtures.ts';
import { distance, plus } from '../drivers/geometry.ts';
import { isDot, lensOfHeight, photographedKitchen, pixelIn } from '../drivers/photographed-room.ts';
import { boxOf, pixelsWhere } from '../drivers/pixels.ts';
import { exportOf, importFile } from '../drivers/stored.ts';
import { findUnreachable } from './zoom-reach.ts';

const viewsOf = ({ page }: App) => page.getByRole('radiogroup', { name: 'Views of the room' });
const viewOf = (app: App, name: string | RegExp) => viewsOf(app).getByRole('radio', { name });

async function settled(app: App) {
  await app.call('frames', 2);
  await expect(app.preview).not.toHaveAttribute('aria-busy');
}

async function openKitchen(app: App, options?) {
  const kitchen = photographedKitchen(options);
  await importFile(app, 'kitchen.zip', kitchen.zip);
  await app.sees(/3 notes/);
  await app.saved();
  await app.open();
  await expect(viewOf(app, /bins/)).toBeChecked();
  await settled(app);
  return kitchen;
}

async function dotOn(app: App) {
  await settled(app);
  const pixels = pixelsWhere(await app.picture(), isDot);
  return pixels.length > 0 ? boxOf(pixels) : undefined;
}

async function placeOf(app: App, words: string) {
  const { contents } = await exportOf(app);
  return contents.rooms[0].notes.find(({ text }) => text === words).place;
}

test.describe('on a desktop', () => {
  test.use(ON_DESKTOP);

  test('the preview opens on a photo with the note in true perspective, and a click sticks one at the real spot', async ({
    app,
    page,
  }) => {
    const { room, dot, views } = await openKitchen(app);
    const { point, normal } = room.spots.calendar;
    const inPhoto = (spot) => pixelIn(views[2], lensOfHeight(640), spot);
    const seen = await dotOn(app);
    // The dot's own size says how much the photo is enlarged.
    const enlarged = seen.height / ((2 * 640) / 90);
    await expect(async () => {
      const paper = await app.paper();
      const heightInPhoto = inPhoto(plus(point, [0, -0.075, 0]))[1] - inPhoto(plus(point, [0, 0.075, 0]))[1];
      const dropInPhoto = inPhoto(dot)[1] - inPhoto(point)[1];
      expect(Math.abs(paper.x - seen.x - enlarged * (inPhoto(point)[0] - inPhoto(dot)[0]))).toBeLessThan(2.5);
      expect((seen.y - paper.y) / dropInPhoto).toBeCloseTo(600 / (640 - 2 * 0.025 * 0.77 * 640), 1);
      expect(paper.height / (seen.y - paper.y)).toBeCloseTo(heightInPhoto / dropInPhoto, 1);
    }).toPass({ timeout: 20_000 });

    await page.mouse.click(seen.x, seen.y);
    await app.write('stopcock');
    const { pose } = await placeOf(app, 'stopcock');
    expect(distance(pose.position, dot)).toBeLessThan(0.01);
    const [, y, , w] = pose.orientation;
    expect(distance([2 * y * w, 0, 1 - 2 * y * y], normal), 'it lies flat on the wall').toBeLessThan(0.03);
  });

  test('mouse and keys go from view to view, zoom, and pull back to an overview in which a click sticks too', async ({
    app,
    page,
  }) => {
    const { dot } = await openKitchen(app);
    await app.press('Dismiss');
    const atFirst = await dotOn(app);
    await page.mouse.move(atFirst.x, atFirst.y);
    await page.mouse.wheel(0, -460);
    await expect.poll(async () => (await dotOn(app)).height).toBeGreaterThan(1.8 * atFirst.height);
    expect(Math.abs((await dotOn(app)).y - atFirst.y), 'what is under the pointer stays there').toBeLessThan(3);

    await app.preview.focus();
    await page.keyboard.press('ArrowRight');
    await expect(viewOf(app, /bins/)).not.toBeChecked();
    expect(await dotOn(app)).toBeUndefined();
    await page.mouse.move(300, 250);
    await page.mouse.down();
    await page.mouse.move(420, 255, { steps: 3 });
    await page.mouse.up();
    await expect(viewOf(app, /bins/)).toBeChecked();

    await page.keyboard.press('-');
    await page.keyboard.press('-');
    await expect(viewOf(app, 'Overview')).toBeChecked();
    await settled(app);
    let far = await dotOn(app);
    // The wall that it is on may be the one that is cut away.
    for (let turn = 0; !far && turn < 8; turn++) {
      for (let press = 0; press < 6; press++) await page.keyboard.press('ArrowLeft');
      far = await dotOn(app);
    }
    expect(far.height).toBeLessThan(atFirst.height / 2);
    await page.mouse.click(far.x, far.y);
    await app.write('from above');
    expect(distance((await placeOf(app, 'from above')).pose.position, dot)).toBeLessThan(0.05);

    await viewOf(app, 'Overview').focus();
    await page.keyboard.press('ArrowRight');
    await expect(viewOf(app, /^Photo 1/)).toBeChecked();
  });

  test('each note in the list has a picture of its spot, and choosing one goes to its photo', async ({ app, page }) => {
    await openKitchen(app);
    await app.press('All notes');
    const pictures = page.getByRole('list', { name: 'Notes' }).getByRole('img', { name: 'Where it is' });
    await expect(pictures).toHaveCount(3);
    const hasDot = (canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return canvas.width > 1
        ? data.some((red, at) => at % 4 === 0 && red > 215 && data[at + 1] < 70 && data[at + 2] > 215)
        : undefined;
    };
    const areOfCalendar = async () =>
      Promise.all((await pictures.locator('canvas').all()).map((each) => each.evaluate(hasDot)));
    await expect.poll(areOfCalendar).toEqual([true, false, false]);

    await app.press('Edit “lent to Sam”');
    await settled(app);
    const isBluePaper = (red, green, blue) => Math.abs(red - 179) + Math.abs(green - 222) + Math.abs(blue - 255) < 24;
    await expect.poll(async () => boxOf(pixelsWhere(await app.picture(), isBluePaper)).width).toBeGreaterThan(40);
    await app.press('Done');
    await app.press('Close');
    await expect(viewOf(app, /lent to Sam/)).toBeChecked();
  });

  test('a photo without depth takes a click only on a surface that a note tells of, and says so', async ({
    app,
    page,
  }) => {
    await openKitchen(app, { hasDepth: false });
    const seen = await dotOn(app);
    await page.mouse.click(seen.x, seen.y);
    await app.sees('The photos do not show how far away that is.');
    await expect(app.editor).toBeHidden();
    const paper = await app.paper();
    await page.mouse.click(paper.x, paper.y + 1.2 * paper.height);
    await expect(app.editor).toBeVisible();
  });

  test('the keys can aim at any spot of a photo, and one photo can be removed and brought back', async ({
    app,
    page,
  }) => {
    await openKitchen(app);
    const atFirst = await dotOn(app);
    await app.preview.focus();
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(`Shift+${key}`);
    const aimed = await dotOn(app);
    expect(atFirst.x - aimed.x).toBeGreaterThan(70);
    expect(atFirst.y - aimed.y).toBeGreaterThan(70);

    await app.choose('Remove this photo');
    await expect(viewsOf(app).getByRole('radio', { name: /^Photo/ })).toHaveCount(2);
    expect(await dotOn(app)).toBeUndefined();
    await expect(viewsOf(app).locator('[aria-live]')).toHaveText(/^Photo \d, of “(lent to Sam|wobbles)”/);
    await app.press('Undo');
    await viewOf(app, /bins/).check();
    await expect.poll(() => dotOn(app)).toBeDefined();
  });

  test('the eraser takes the photos, in every tab, and the room then looks as one without any', async ({
    app,
    page,
    context,
  }) => {
    await openKitchen(app);
    const other = await context.newPage();
    await other.goto(app.url);
    await other.getByRole('button', { name: 'Menu' }).click();
    await other.getByRole('button', { name: 'Settings' }).click();
    await other.getByRole('button', { name: 'Erase 3 photos' }).click();
    await page.bringToFront();
    await expect(viewsOf(app)).toBeHidden();
    expect(await dotOn(app)).toBeUndefined();
    await app.expectNotes(['bins', 'wobbles', 'lent to Sam']);
    expect((await exportOf(app)).contents.rooms[0].roomPhotos).toBeUndefined();
  });

  test.describe('with motion', () => {
    test.use({ ...WITH_MOTION, viewport: { width: 400, height: 400 } });

    test('after a flight to another view the preview comes to rest', async ({ app, page }) => {
      await openKitchen(app);
      await viewOf(app, 'Overview').check();
      await viewOf(app, /wobbles/).check();
      await viewOf(app, /bins/).check();
      await expect.poll(() => dotOn(app)).toBeDefined();
      const framesAskedFor = () =>
        page.evaluate(async () => {
          const ask = requestAnimationFrame;
          let count = 0;
          window.requestAnimationFrame = (callback) => (count++, ask(callback));
          for (let frame = 0; frame < 3; frame++) await new Promise(ask);
          window.requestAnimationFrame = ask;
          return count;
        });
      await expect.poll(framesAskedFor).toBe(0);
    });
  });
});

test.describe('on a phone', () => {
  test.use(ON_PHONE);

  test('fingers leaf, zoom and pull back', async ({ app }) => {
    await openKitchen(app);
    await app.press('Dismiss');
    const atFirst = await dotOn(app);
    await app.gesture([
      [290, 150],
      [70, 160],
    ]);
    await expect(viewOf(app, /bins/)).not.toBeChecked();
    await app.gesture([
      [40, 150],
      [260, 160],
    ]);
    await expect(viewOf(app, /bins/)).toBeChecked();

    const { x, y } = atFirst;
    await app.gesture(
      [
        [x - 30, y],
        [x - 60, y],
      ],
      [
        [x + 30, y],
        [x + 60, y],
      ],
    );
    expect((await dotOn(app)).height).toBeGreaterThan(1.7 * atFirst.height);
    await app.gesture([
      [200, 120],
      [140, 120],
    ]);
    await expect(viewOf(app, /bins/), 'zoomed in, a drag only looks about').toBeChecked();
    await app.gesture(
      [
        [30, 120],
        [160, 120],
      ],
      [
        [330, 120],
        [200, 120],
      ],
    );
    await expect(viewOf(app, 'Overview')).toBeChecked();
  });

  test('a note stuck in AR is photographed unasked, and one left in its photo is found in AR', async ({
    phone,
    page,
  }) => {
    await phone.enterRoom({ seed: 1 });
    const calendar = phone.spot('calendar');
    const below = phone.spot('calendar', 0, -0.4);
    await phone.lookAt(calendar, 1.6);
    await phone.startAr();
    await phone.tap(calendar, 1.6);
    await page.getByRole('radio', { name: 'Blue' }).check();
    await phone.write('bins');
    // This note only shows where its spot is in the photo.
    await phone.tap(below, 1.6);
    await page.getByRole('radio', { name: 'Yellow' }).check();
    await phone.write('for now');
    await phone.leaveAr();
    await expect(viewsOf(phone)).toBeVisible();
    await phone.saved();

    await phone.open();
    await expect(viewOf(phone, /^Photo/).first()).toBeVisible();
    await settled(phone);
    await phone.press('Not now');
    await expect.poll(() => phone.paper()).toBeDefined();
    const { x, y } = await phone.paper();
    await page.touchscreen.tap(x, y);
    await phone.press('Delete');
    await expect.poll(() => phone.paper()).toBeUndefined();
    await page.touchscreen.tap(x, y);
    await phone.write('stopcock');

    await phone.comeBack(phone.spot('plainWall'));
    await phone.lineUp([{ text: 'bins', spot: calendar }]);
    await phone.expectNoteAt(below, 0.02);
  });

  test('the views of photos pass axe, and can be reached on a small phone', { tag: '@slow' }, async ({ app, page }) => {
    async function inspect(view: string) {
      await expectAccessible(page, view);
      for (const viewport of [
        { width: 320, height: 568 },
        { width: 568, height: 320 },
        { width: 180, height: 360 },
      ]) {
        await page.setViewportSize(viewport);
        await expect.poll(() => page.evaluate(findUnreachable), `${view}, ${viewport.width} wide`).toEqual([]);
      }
      await page.setViewportSize(ON_PHONE.viewport);
    }
    await openKitchen(app);
    await inspect('a photo');
    await app.press('All notes');
    await expect(page.getByRole('img', { name: 'Where it is' })).toHaveCount(3);
    await inspect('the list');
  });
});
