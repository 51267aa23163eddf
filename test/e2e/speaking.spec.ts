// Dictating into a note that is being edited. What the words and commands do to it is in test/commands.
import { ON_DESKTOP, expect, test as withWorld } from '../drivers/fixtures.ts';
import { test } from '../drivers/list-app.ts';
import { inkOf, within } from '../drivers/paper.ts';
import { dumpDatabase } from '../drivers/stored.ts';

test.use(ON_DESKTOP);

test.describe('in a German browser', () => {
  test.use({ locale: 'de-DE' });

  withWorld(
    'interim words are in lighter ink, and dictation goes on through a tick and a move of the caret',
    async ({ app, page }) => {
      const language = () => app.recogniser(({ running }) => running.lang);
      await app.clickPreview();
      await app.press('Dictate');
      await app.sees('Audio may go');
      await app.hear('milk!');
      expect(await language(), 'until another is chosen').toBe('de-DE');
      await expect.poll(() => inkOf(app)).toBeGreaterThan(0.035);
      await app.hear('milk');
      await expect.poll(() => inkOf(app)).toBeLessThan(0.02);

      await app.editor.fill('- [ ] milk');
      await expect.poll(() => inkOf(app)).toBeGreaterThan(0.02);
      await app.press('More tools');
      await page.getByLabel('Dictation language').selectOption('en-GB');
      await app.press('More tools');
      await app.press('Dictate');
      await app.sees(/^Listening\.$/);
      await page.mouse.click(...within(await app.paper(), 0.2, 0.5));
      await expect(app.editor).toHaveValue('- [x] milk');
      await app.hear('and eggs!', ' new line!', ' bread!');
      await expect(app.editor).toHaveValue('- [x] milk and eggs\n- [ ] Bread');
      expect(await language()).toBe('en-GB');

      // The app hears of the caret's move by an event that comes a little later.
      await app.editor.evaluate(async (box: HTMLTextAreaElement) => {
        const reported = new Promise((resolve) => box.addEventListener('selectionchange', resolve));
        const endOfLine = box.value.indexOf('\n');
        box.focus();
        box.setSelectionRange(endOfLine, endOfLine);
        await reported;
      });
      await app.hear('and eggs!', ' new line!', ' bread!', ' today!');
      await expect(app.editor).toHaveValue('- [x] milk and eggs today\n- [ ] Bread');
      expect(await app.recogniser(({ starts }) => starts.length), 'a new start would miss words').toBe(2);
    },
  );
});

test('a new note listens by itself once allowed, on the device if it can, unless switched off', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['microphone']);
  await app.recogniser((recogniser) => (recogniser.onDevice = 'downloadable'));
  await app.choose('Settings');
  await app.press('Recognise speech on this device');
  await app.press('Download this language');
  await app.sees('Downloading this language');
  await app.recogniser((recogniser) => ((recogniser.onDevice = 'available'), recogniser.endDownload(true)));
  await app.sees('so no audio leaves it');
  await expect.poll(async () => JSON.stringify((await dumpDatabase(app)).stores.settings)).toContain('["en-US"]');
  // The next start knows it without asking, which would fail the test.
  await app.open();
  await app.startNote();
  await app.sees('Listening, on this device.');
  expect(await app.recogniser(({ running }) => running.processLocally)).toBe(true);
  await app.press('Done');
  await app.choose('Settings');
  await page.getByRole('switch', { name: /Listen when a note/ }).uncheck();
  await app.press('Close');
  await app.startNote();
  await expect(app.button('Dictate')).toBeVisible();
});
