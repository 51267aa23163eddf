import { App } from '../drivers/app.ts';
import { ON_DESKTOP, WITH_MOTION, expect, test } from '../drivers/fixtures.ts';

test.use({ ...ON_DESKTOP, ...WITH_MOTION });

const paperWidth = async (app) => (await app.paper())?.width ?? 0;

test('a click and some typing leave a note in the room, which is there after a reload', async ({ app, page }) => {
  await app.sees('This browser has no AR');
  await expect(app.button('Start AR')).toBeHidden();
  await page.mouse.move(450, 300);
  await page.mouse.wheel(0, -900);
  await app.clickPreview();
  await page.keyboard.type('L');
  await page.keyboard.press('Escape');
  await expect.poll(async () => (await app.paper())?.inkLeans).toBe('left and down');
  await app.saved();
  await app.open();
  await expect.poll(async () => (await app.paper())?.x).toBeCloseTo(450, -1);
  await app.expectNotes(['L']);
});

test('the wheel zooms, a drag orbits, and neither starts a note', async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.addInPreview('look here');
  await expect.poll(() => paperWidth(app)).toBeLessThan(50);
  await page.mouse.move(450, 300);
  await page.mouse.wheel(0, -900);
  await expect.poll(() => paperWidth(app)).toBeGreaterThan(120);
  await page.mouse.move(700, 300);
  await page.mouse.down();
  await page.mouse.move(400, 300, { steps: 3 });
  await page.mouse.up();
  await expect.poll(async () => (await paperWidth(app)) / (await app.paper()).height).toBeLessThan(0.8);
  await expect(app.editor).toBeHidden();
});

test('the note being written stays clear of the editor, with its tools open and on a screen on its side', async ({
  app,
  page,
}) => {
  const overlap = async () => {
    const paper = await app.paper();
    const card = await page.getByRole('region', { name: 'Note editor' }).boundingBox();
    return paper?.width > 60 && paper.fill > 0.8 ? Math.min(paper.right - card.x, paper.bottom - card.y) : Infinity;
  };
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.setViewportSize({ width: 360, height: 640 });
  await app.clickPreview();
  await app.editor.fill('one\ntwo\nthree');
  await app.press('More tools');
  await expect.poll(overlap).toBeLessThan(0);
  await page.setViewportSize({ width: 780, height: 360 });
  await expect.poll(overlap).toBeLessThan(0);
});

test('a note can be made, found, changed, deleted and brought back by keyboard alone', async ({ app, page }) => {
  await app.preview.press('Enter');
  await page.keyboard.type('Café opens at 8');
  await page.keyboard.press('Control+Enter');
  await app.button('All notes').press('Enter');
  await page.getByRole('searchbox', { name: 'Search notes' }).fill('CAFE');
  await page.getByRole('listitem').getByRole('button').press('Enter');
  await page.keyboard.type(':30');
  await app.button('Delete').press('Enter');
  await expect(page.getByRole('listitem'), 'the list that it was opened from').toHaveCount(0);
  await app.press('Close');
  await app.button('Undo').press('Enter');
  await app.expectNotes(['Café opens at 8:30']);
  await app.button('Undo').press('Enter');
  await app.expectNotes(['Café opens at 8']);
});

test('an idle preview asks for no animation frames, for the battery’s sake', async ({ app, page }) => {
  await app.addInPreview('at rest');
  const requestsInTenFrames = () =>
    page.evaluate(async () => {
      const request = requestAnimationFrame;
      let requests = 0;
      window.requestAnimationFrame = (callback) => {
        requests++;
        return request(callback);
      };
      for (let frame = 0; frame < 10; frame++) await new Promise(request);
      window.requestAnimationFrame = request;
      return requests;
    });
  await expect.poll(requestsInTenFrames).toBe(0);
});

test('two tabs share one first room and see each other’s notes', async ({ app, context }) => {
  const other = new App(await context.newPage(), app.url);
  await other.open();
  await other.addInPreview('from the second tab');
  await app.page.bringToFront();
  await app.addInPreview('from the first tab', 0.3, 0.4);
  await app.expectNotes(['from the first tab', 'from the second tab']);
});

test('a font that fails to arrive is reported, loses nothing, and is tried again', async ({ app, context }) => {
  await context.route('**/*.woff', (route) => route.abort());
  await app.open();
  await app.clickPreview();
  await app.editor.fill('still saved');
  await app.sees('could not be drawn');
  await context.unrouteAll();
  await app.editor.fill('now drawn');
  await expect.poll(async () => (await app.paper())?.inkShare).toBeGreaterThan(0.02);
});
