import AxeBuilder from '@axe-core/playwright';
import { ON_DESKTOP, ON_PHONE, expect, test } from '../drivers/fixtures.ts';

const entries = (page) => page.getByRole('list', { name: 'Notes', exact: true }).getByRole('listitem');

async function writeInList(app, text) {
  await app.press('New note');
  await app.write(text);
}

test.describe('on a desktop', () => {
  test.use(ON_DESKTOP);

  test('the list writes, ticks, filters, moves and searches all rooms', async ({ app, page }) => {
    await app.press(/Rooms:/);
    await app.press('New room');
    await app.press('All notes');
    await writeInList(app, 'Crème **brûlée** <b>2*3*4</b> [x](javascript:alert(1))');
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

  test('shared text and the shortcut make notes that wait, and a click sticks one', async ({ app, page }) => {
    await page.goto(`${app.url}?title=Boiler&text=Boiler%20manual&url=https://example.com/a`);
    await expect(app.editor).toHaveValue('Boiler manual\nhttps://example.com/a');
    await app.press('Done');
    await app.saved();
    await page.reload();
    await expect(app.button('1 to stick')).toBeVisible();
    await page.goto(`${app.url}?new`);
    await app.write('L');
    await app.press('2 to stick');
    await app.press(/^L /);
    await expect(app.preview).toHaveAttribute('data-engine');
    await app.clickPreview();
    await expect.poll(async () => (await app.paper())?.x).toBeCloseTo(450, -1);
    await expect(app.button('1 to stick')).toBeVisible();
  });

  test('the list keeps its place through an edit, and the keyboard never loses the focus', async ({ app, page }) => {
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

    await app.button('30 to stick').press('Enter');
    await app.button(/^note 0/).press('Enter');
    await expect(app.preview).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(app.button('29 to stick')).toBeVisible();
  });

  test('without WebGL the list still works, and says why there is no picture', async ({ app, page, context }) => {
    await context.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.goto(app.url);
    await app.sees('it needs WebGL 2');
    await writeInList(app, 'no picture needed');
    await expect(entries(page)).toHaveText([/no picture needed/]);
  });
});

test.describe('on a phone without WebXR', () => {
  test.use(ON_PHONE);

  test('a touch sticks a note in the preview, and dictation writes it', async ({ app, page }) => {
    await app.sees('This browser has no AR');
    await page.touchscreen.tap(180, 360);
    await app.press('Dictate');
    await app.hear('water the ferns!');
    await app.press('Done');
    await app.expectNotes(['Water the ferns']);
  });

  test('Back closes the editor and then the list, and keeps the words', async ({ app, page }) => {
    // Android's Back is a close request. So is an Escape that the page never hears of.
    await page.evaluate(() => addEventListener('keydown', (event) => event.stopImmediatePropagation(), true));
    await app.press('All notes');
    await app.press('New note');
    await app.editor.fill('spare key');
    await page.keyboard.press('Escape');
    await expect(entries(page)).toHaveText([/spare key/]);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('region', { name: 'Your notes' })).toBeHidden();
  });
});

test.describe('on a phone with AR', () => {
  test.use(ON_PHONE);

  test('a note written at home stays in hand into AR, where the list can edit it', async ({ phone }) => {
    await phone.press('All notes');
    await phone.press('New note');
    await phone.editor.fill('stick me');
    await phone.press('Stick it now');
    await phone.startAr();
    await phone.tap(phone.wall(0));
    await phone.expectNoteAt(phone.wall(0));
    await phone.press('All notes');
    await phone.press('Edit “stick me”');
    await expect(phone.editor).toHaveValue('stick me');
  });

  test('Done and the first match stay above the keyboard, upright and on its side', async ({ phone, page }) => {
    const showKeyboard = (pixels) =>
      page.evaluate((height) => {
        Object.defineProperty(visualViewport, 'height', { configurable: true, get: () => innerHeight - height });
        visualViewport.dispatchEvent(new Event('resize'));
      }, pixels);
    const footOf = (locator) => locator.boundingBox().then(({ y, height }) => y + height);
    await phone.press('All notes');
    await writeInList(phone, 'spare key');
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

  test('axe finds no violation in any view, light or dark', async ({ phone, page }) => {
    const check = async (view) => {
      for (const colorScheme of ['light', 'dark'] as const) {
        await page.emulateMedia({ colorScheme });
        // The emulator adds a canvas of its own.
        const axe = new AxeBuilder({ page }).exclude('canvas:not(#preview)').setLegacyMode();
        // Only colours differ in the dark.
        const { violations } = await (
          colorScheme === 'dark' ? axe.withTags(['cat.color']).disableRules(['color-contrast-enhanced']) : axe
        ).analyze();
        expect
          .soft(
            violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
            `${view}, ${colorScheme}`,
          )
          .toEqual([]);
      }
    };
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
