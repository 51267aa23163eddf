import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';

test.use(ON_PHONE);

test('a key touches one note, and 200 rounds of adding and deleting leave nothing behind', async ({ lab }) => {
  const { key, before, after, draws } = await lab('many-notes', 'wearAndTear', 100);
  expect(key.lettered).toEqual(['abc']);
  expect(key.uploaded, 'all the glyphs would be 650 kB').toBeLessThan(2000);
  expect(after).toEqual(before);
  expect(draws).toBeLessThanOrEqual(4);
});

test(
  'a note that goes and comes back 200 times in AR gives its anchor back each time',
  { tag: '@slow' },
  async ({ phone, page }) => {
    await phone.startAr();
    await phone.stick('stays', phone.wall(0));
    await phone.tap(phone.wall(1));
    await phone.editor.fill('goes');
    await expect.poll(() => phone.call('anchorCount')).toBe(2);
    await phone.press('Delete');
    await expect.poll(() => phone.call('anchorCount')).toBe(1);
    // From inside the page, where a round takes only its few frames. A count that never comes back times the test out.
    await page.evaluate(async () => {
      for (let round = 0; round < 200; round++) {
        for (const [name, anchors] of [
          ['Undo', 2],
          ['Redo', 1],
        ]) {
          document.querySelector<HTMLElement>(`[aria-label=${name}]`).click();
          while (window['driver'].anchorCount() !== anchors) await window['driver'].frames(1);
        }
      }
    });
    await phone.frames(3);
    expect(await phone.call('anchorCount')).toBe(1);
    await phone.expectNotes(['stays']);
  },
);
