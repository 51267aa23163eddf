import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { encode } from 'fast-png';
import type { App } from '../drivers/app.ts';
import { expectAccessible } from '../drivers/axe.ts';
import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { pixelsWhere } from '../drivers/pixels.ts';

const BLUE_PNG = encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(0, 0, 255) });
const RICH = {
  'text/plain': 'Buy milk\nbad\nshop',
  'text/html':
    '<ul><li>Buy <b>milk</b></li><li><a href="javascript:alert(1)">bad</a></li></ul>' +
    '<img src="https://example.org/a.png"><a href="https://example.org/">shop</a>',
};
const RICH_AS_NOTE = 'To do\n- Buy **milk**\n- bad\n[shop](https://example.org/)';

/** Puts things on the browser's own clipboard, by their types. */
async function copy({ page }: App, parts: Record<string, string | number[]>) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((given) => {
    const blobs = Object.entries(given).map(([type, part]) => {
      const bytes = typeof part === 'string' ? part : Uint8Array.from(part);
      return [type, new Blob([bytes], { type })];
    });
    return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  }, parts);
}

/** Drops texts and files on a point, as if they had been dragged from another app. */
async function drop({ page }: App, x: number, y: number, texts: Record<string, string>, files: string[] = []) {
  const devtools = await page.context().newCDPSession(page);
  const items = Object.entries(texts).map(([mimeType, data]) => ({ mimeType, data }));
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devtools.send('Input.dispatchDragEvent', { type, x, y, data: { items, files, dragOperationsMask: 1 } });
}

function saved(name: string, contents: string | Uint8Array) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

test.use(ON_DESKTOP);

test('rich text keeps its marks when it is pasted or dropped, unless it is pasted as plain text', async ({
  app,
  page,
}) => {
  await app.clickPreview();
  await app.editor.fill('To do\n');
  await copy(app, { ...RICH, 'image/png': [...BLUE_PNG] });
  await page.keyboard.press('Control+v');
  await expect(app.editor, 'and not Word’s picture of it').toHaveValue(RICH_AS_NOTE);
  await page.keyboard.type(' now');
  await expect(app.editor).toHaveValue(`${RICH_AS_NOTE} now`);
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await expect(app.editor).toHaveValue('To do\n');
  await page.keyboard.press('Control+Shift+v');
  await expect(app.editor).toHaveValue(`To do\n${RICH['text/plain']}`);

  await app.editor.fill('milk');
  const { x, y } = await app.editor.boundingBox();
  await drop(app, x + 4, y + 20, {
    'text/plain': 'oat ',
    'text/html': '<i>oat </i><img src="x" onerror="reportError(1)">',
  });
  await expect(app.editor, 'where it was dropped').toHaveValue('_oat_ milk');

  await copy(app, { 'text/plain': '\nline'.repeat(60) });
  await page.keyboard.press('Control+End');
  await page.keyboard.press('Control+v');
  await expect
    .poll(
      () => app.editor.evaluate((box) => box.scrollTop / (box.scrollHeight - box.clientHeight)),
      'the caret is seen',
    )
    .toBeGreaterThan(0.95);
});

test('without the code that formats it, the plain text is pasted', async ({ app, page }) => {
  await page.route('**/format-pasted-*.js', (route) => route.abort());
  await app.clickPreview();
  await copy(app, RICH);
  await Promise.all([page.waitForEvent('requestfailed'), page.keyboard.press('Control+v')]);
  await app.press('Done');
  await app.expectNotes([/Buy milk\s*bad\s*shop/]);
});

test('a pasted picture is drawn on the note, and files can be dropped anywhere', async ({ app, page }) => {
  const photos = async () => (await app.editor.inputValue()).split('(photo:').length - 1;
  await drop(app, 30, 300, {}, [saved('early.png', BLUE_PNG)]);
  await app.sees('Open a note first');
  await app.clickPreview(0.5, 0.3);
  await copy(app, {
    'image/png': [...BLUE_PNG],
    'text/plain': 'a > b',
    'text/html': '<img alt="a > b" src="https://example.org/a.png">',
  });
  await page.keyboard.press('Control+v');
  await expect
    .poll(async () => pixelsWhere(await app.picture(), (red, _green, blue) => red < 30 && blue > 230).length)
    .toBeGreaterThan(200);

  await drop(app, 30, 300, {}, [saved('a.png', BLUE_PNG), saved('bill.pdf', 'no picture'), saved('b.png', BLUE_PNG)]);
  await app.sees('“bill.pdf” is not a picture');
  await expect.poll(photos).toBe(3);
  await expectAccessible(page, 'a file that is no picture');
  await app.press('Undo');
  await expect.poll(photos).toBe(1);
  expect(page.context().pages(), 'no file was opened').toHaveLength(1);
});
