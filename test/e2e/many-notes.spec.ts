import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';

test.use(ON_PHONE);

test('a key touches one note, and 200 rounds of adding and deleting leave nothing behind', async ({ lab }) => {
  const { key, before, after, draws } = await lab('many-notes', 'wearAndTear', 100);
  expect(key.lettered).toEqual(['abc']);
  expect(key.uploaded, 'all the glyphs would be 650 kB').toBeLessThan(2000);
  expect(after).toEqual(before);
  expect(draws).toBeLessThanOrEqual(4);
});

test('a frame in AR does the same work for 50 notes whether or not 1,000 more are out of view', async ({ lab }) => {
  const alone = await lab('notes-in-ar', 'workInAr', 50);
  // Drift is worked out for each note in view, and once for the view.
  expect(alone).toMatchObject({ inView: 50, placed: 51, depthReads: 72 });
  expect(alone.quads).toBeGreaterThan(3000);
  const among = await lab('notes-in-ar', 'workInAr', 1050);
  expect(among).toMatchObject({ inView: 50, placed: 51, depthReads: 72, bytesUploaded: alone.bytesUploaded });
  // Labels that were set again leave a few unused quads behind.
  expect(among.quads / alone.quads).toBeLessThan(1.05);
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
