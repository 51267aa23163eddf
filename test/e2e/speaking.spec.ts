// Dictating into a note that is being edited. How recognisers behave is in dictation.spec.ts.
import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { inkOf, within } from '../drivers/paper.ts';

test.use(ON_DESKTOP);

const starts = (app) => app.recogniser((recogniser) => recogniser.starts.length);

test('dictation goes in at the caret, in the chosen language, with commands, and is one step', async ({
  app,
  page,
}) => {
  await app.clickPreview();
  await page.keyboard.type('Buy today');
  await app.press('More tools');
  await page.getByLabel('Dictation language').selectOption('en-GB');
  await app.editor.evaluate((box: HTMLTextAreaElement) => (box.focus(), box.setSelectionRange(4, 4)));
  await app.press('Dictate');
  await app.sees('Audio may go');
  await app.hear('legs!', ' scratch that!', ' eggs new line and milk!');
  await expect(app.editor).toHaveValue('Buy eggs\nAnd milk today');
  expect(await app.recogniser(({ running }) => running.lang)).toBe('en-GB');
  await app.press('Undo');
  await expect(app.editor).toHaveValue('Buy today');
  await app.press('Done');

  await app.clickPreview(0.2, 0.3);
  await app.press('Dictate');
  await app.sees(/^Listening\.$/);
});

test('dictation follows the caret, and “scratch that” reaches across a pause', async ({ app }) => {
  await app.clickPreview();
  await app.press('Dictate');
  await app.hear('buy milk!', ' and legs!');
  await app.press('Stop dictating');
  await app.press('Dictate');
  await app.hear('scratch that!');
  await expect(app.editor).toHaveValue('Buy milk');
  const before = await starts(app);
  await app.editor.press('Home');
  await expect.poll(() => starts(app)).toBeGreaterThan(before);
  await app.hear('today!');
  await expect(app.editor).toHaveValue('Today Buy milk');

  await app.recogniser(({ answers }) => (answers.stop = false));
  await app.press('Stop dictating');
  await app.editor.press('ArrowLeft');
  await app.call('frames', 2);
  await app.recogniser((recogniser) => recogniser.emit('end'));
  await expect(app.button('Dictate')).toBeVisible();
  expect(await starts(app)).toBe(before + 1);
});

test('dictation goes on after a box is ticked on the paper', async ({ app, page }) => {
  await app.clickPreview();
  await app.editor.fill('- [ ] milk');
  await expect.poll(() => inkOf(app)).toBeGreaterThan(0.02);
  await app.press('Dictate');
  await app.sees(/^Listening/);
  await page.mouse.click(...within(await app.paper(), 0.2, 0.5));
  await expect(app.editor).toHaveValue('- [x] milk');
  await expect.poll(() => starts(app)).toBe(2);
  await app.hear('and eggs!');
  await expect(app.editor).toHaveValue('- [x] milk and eggs');
});

test('interim words are in lighter ink', async ({ app }) => {
  await app.clickPreview();
  await app.press('Dictate');
  await app.hear('milk!');
  await expect.poll(() => inkOf(app)).toBeGreaterThan(0.035);
  await app.hear('milk');
  await expect.poll(() => inkOf(app)).toBeLessThan(0.02);
});

test('a new note listens by itself once allowed, on the device if it can, unless switched off', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['microphone']);
  await context.addInitScript(() => Object.assign(window['SpeechRecognition'], { available: async () => 'available' }));
  await app.open();
  await app.clickPreview();
  await app.sees('Listening, on this device.');
  expect(await app.recogniser(({ running }) => running.processLocally)).toBe(true);
  await app.press('Done');
  await app.choose('Settings');
  await page.getByRole('switch', { name: /Listen when a note/ }).uncheck();
  await app.press('Close');
  await app.clickPreview();
  await expect(app.button('Dictate')).toBeVisible();
});

test.describe('in a German browser', () => {
  test.use({ locale: 'de-DE' });

  test('dictation is in German until another language is chosen', async ({ app }) => {
    await app.clickPreview();
    await app.press('Dictate');
    await app.hear('Milch!');
    expect(await app.recogniser(({ running }) => running.lang)).toBe('de-DE');
  });
});
