import { isDot, photographedKitchen } from '../drivers/photographed-room.ts';
import { boxOf, pixelsWhere } from '../drivers/pixels.ts';
import { expect, test } from './drivers/fixtures.ts';

function chooseFile(base64: string) {
  const input = document.querySelector<HTMLInputElement>('.file-button input');
  const transfer = new DataTransfer();
  transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], 'kitchen.zip'));
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

test('a room is shown by its photos, with its notes in them, and a click there sticks another', async ({ app }) => {
  await app.press('Menu');
  await app.evaluate(chooseFile, Buffer.from(photographedKitchen().zip).toString('base64'));
  await expect.poll(() => app.textsOf('.top-bar [role=status]')).toEqual(['Saved']);
  await app.reload();
  const dotPixels = async () => pixelsWhere(await app.picture(), isDot);
  await expect.poll(async () => (await dotPixels()).length).toBeGreaterThan(50);
  const dot = boxOf(await dotPixels());
  await expect.poll(async () => (await app.paper())?.bottom, 'the note above the dot').toBeLessThan(dot.top);

  await app.click(dot);
  await expect.poll(() => app.evaluate(() => document.activeElement.ariaLabel)).toBe('Note text');
  await app.type('stopcock');
  await app.press('Done');
  await expect.poll(dotPixels, 'the new note covers the dot').toEqual([]);

  await app.press('All notes');
  const drawnCount = () =>
    app.evaluate(
      () => [...document.querySelectorAll<HTMLCanvasElement>('.entry canvas')].filter(({ width }) => width > 1).length,
    );
  await expect.poll(drawnCount, 'the pictures of spots').toBeGreaterThan(1);
});
