import { App } from '../drivers/app.ts';
import { expectAccessible } from '../drivers/axe.ts';
import { ON_DESKTOP, ON_PHONE, expect, installDrivers, test } from '../drivers/fixtures.ts';
import { test as inList } from '../drivers/list-app.ts';

// Where the 3D code is held back, the page may never finish loading.
const EARLY = { waitUntil: 'domcontentloaded' } as const;

const entries = (page) => page.getByRole('list', { name: 'Notes', exact: true }).getByRole('listitem');

test.describe('on a desktop', () => {
  test.use(ON_DESKTOP);

  inList('the list writes, ticks, filters, moves and searches all rooms', async ({ app, page }) => {
    await app.press(/Rooms:/);
    await app.press('New room');
    await app.press('All notes');
    await app.sees('No notes yet');
    await app.press('New note');
    await app.editor.fill('Crème **brûlée** <b>2*3*4</b> [x](javascript:alert(1))');
    await app.press('Done');
    await app.press('New note');
    await page.keyboard.type('- [ ] milk\neggs\n\n');
    await expect(app.editor).toHaveValue('- [ ] milk\n- [ ] eggs\n');
    await page.getByRole('radio', { name: 'Green' }).check();
    await app.press('Done');
    await page.getByRole('checkbox', { name: 'eggs' }).check();
    await expect(entries(page).nth(1)).toContainText('Crème brûlée <b>2*3*4</b> [x](javascript:alert(1))', {
      useInnerText: true,
    });
    await expect(page.getByRole('link')).toHaveCount(0);
    await page.getByRole('checkbox', { name: 'Green' }).check();
    await expect(entries(page)).toHaveText([/\[x\] eggs/]);
    await page.getByRole('checkbox', { name: 'Green' }).uncheck();

    await app.press(/Edit “Crème/);
    await app.press('More tools');
    await app.press('Move to My room');
    await app.press('All notes');
    await expect(entries(page)).toHaveCount(1);
    await page.getByRole('searchbox', { name: 'Search notes' }).fill('BRULEE creme');
    await expect(entries(page)).toHaveText([/My room/]);
    await expect(page.locator('mark')).toHaveText(['Crème', 'brûlée']);
  });

  inList('shared text and the shortcut make notes that wait, and a reload makes none', async ({ app, page }) => {
    await page.goto(`${app.url}?title=Boiler&text=Boiler%20manual&url=https://example.com/a`, EARLY);
    await expect(app.editor).toHaveValue('Boiler manual\nhttps://example.com/a');
    await app.press('Done');
    await app.saved();
    await page.reload(EARLY);
    await app.expectNotes([/Boiler manual/]);
    await page.goto(`${app.url}?new`, EARLY);
    await app.editor.fill('L');
    await app.press('Done');
    await app.press('All notes');
    await expect(entries(page)).toHaveText([/^L.*Waiting to be stuck/, /^Boiler.*Waiting to be stuck/s]);
  });

  test('the list keeps its place and the focus through an edit, and a click or a key sticks a note', async ({
    app,
    page,
  }) => {
    const text = Array.from({ length: 30 }, (_, index) => `note ${index}`).join('\n\n');
    await app.press('Menu');
    await page.getByLabel('Import').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from(text) });
    await app.press('All notes');
    await page.getByRole('checkbox', { name: 'Yellow' }).check();
    await app.button('Edit “note 3”').press('Enter');
    await app.editor.press('Escape');
    await expect(app.button('Edit “note 3”')).toBeFocused();
    await expect(app.button('Edit “note 3”')).toBeInViewport();
    await expect(page.getByRole('checkbox', { name: 'Yellow' })).toBeChecked();
    await page.keyboard.press('Escape');
    await expect(page.getByRole('navigation').locator(':focus')).toBeVisible();

    await app.press('30 to stick');
    await app.press(/^note 0/);
    await app.clickPreview();
    await expect.poll(async () => (await app.paper())?.x).toBeCloseTo(450, -1);
    await expect(app.button('29 to stick')).toBeVisible();
    await app.press('Undo');

    await app.button('30 to stick').press('Enter');
    await app.button(/^note 0/).press('Enter');
    await expect(app.preview).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(app.button('29 to stick')).toBeVisible();
  });

  test('without WebGL or a recogniser the list still works, and says what is missing', async ({
    site,
    page,
    context,
  }) => {
    const app = new App(page, site.url);
    await installDrivers(context, { hasRecogniser: false });
    await context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.goto(app.url);
    await app.sees('it needs WebGL 2');
    await app.press('New note');
    await app.sees('This browser has no dictation');
    await expect(app.button('Dictate')).toBeDisabled();
    await app.write('no picture needed');
    await expect(entries(page)).toHaveText([/no picture needed/]);
  });
});

test.describe('on a phone without WebXR', () => {
  test.use(ON_PHONE);

  test('a touch sticks a note, dictation writes it, and Back closes the editor and then the list', async ({
    app,
    page,
  }) => {
    await app.sees('This browser has no AR');
    await page.touchscreen.tap(180, 360);
    await app.press('Dictate');
    await app.hear('water the ferns!');
    await app.press('Done');

    // Android's Back is a close request. So is an Escape that the page never hears of.
    await page.evaluate(() => addEventListener('keydown', (event) => event.stopImmediatePropagation(), true));
    await app.press('All notes');
    await app.press('New note');
    // The microphone has been allowed, so the note listens until the first key.
    await app.editor.fill('spare key');
    await page.keyboard.press('Escape');
    await expect(entries(page)).toHaveText([/spare key/, /^Water the ferns/]);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('region', { name: 'Your notes' })).toBeHidden();
  });
});

test.describe('on a phone with AR', () => {
  test.use(ON_PHONE);

  test('Done and the first match stay above the keyboard, upright and on its side', async ({ phone, page }) => {
    const showKeyboard = (pixels) =>
      page.evaluate((height) => {
        Object.defineProperty(visualViewport, 'height', { configurable: true, get: () => innerHeight - height });
        visualViewport.dispatchEvent(new Event('resize'));
      }, pixels);
    const footOf = (locator) => locator.boundingBox().then(({ y, height }) => y + height);
    await phone.press('All notes');
    await phone.press('New note');
    await phone.write('spare key');
    for (const [width, height, keyboard] of [
      [360, 640, 290],
      [740, 360, 200],
    ]) {
      await page.setViewportSize({ width, height });
      await page.getByRole('searchbox').fill('key');
      await showKeyboard(keyboard);
      await expect.poll(() => footOf(page.locator('mark'))).toBeLessThan(height - keyboard - 12);
      await phone.press(/Edit/);
      await expect.poll(() => footOf(phone.button('Done'))).toBeLessThan(height - keyboard);
      await phone.press('Done');
    }
  });
});

test.describe('for everyone', () => {
  test.use(ON_PHONE);

  test('axe finds no violation in any view, light or dark', { tag: '@slow' }, async ({ phone, page }) => {
    const check = (view) => expectAccessible(page, view);
    const through = async (...presses) => {
      for (const name of presses) await phone.press(name);
      await check(String(presses.at(-1)));
    };
    await check('home');
    await through('All notes', 'New note', 'More tools');
    await phone.write('# Shop\n- [ ] milk\n1. see www.example.com');
    await check('list');
    await through(/Edit/, 'Delete', 'Menu');
    await through('Bin');
    await through(/Restore/, 'Menu', 'Settings');
    await through(/Rooms:/);
    await through('Marker for this room');
    await through('Menu', 'Opening roll', 'Words');
    await phone.press('Close the roll');
    await phone.startAr();
    await through('1 to stick');
    await phone.press('Close');
    await phone.stick('fuse box', phone.wall(0));
    await phone.comeBack(phone.wall(1));
    await check('finder');
    await phone.tap(phone.wall(0));
    await through(/My room/);
    await through('Nudge the room');
    await through('Close', 'All notes');
  });
});
