import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { Quest } from '../drivers/quest.ts';

const IWER_ANCHORS = '@immersive-web-emulation-runtime/persistent-anchors';
const handles = (phone) =>
  phone.page.evaluate((key) => Object.keys(JSON.parse(localStorage.getItem(key) ?? '{}')), IWER_ANCHORS);

test.describe('on a Quest', () => {
  test.use({ ...ON_DESKTOP, device: { kind: 'headset', persistentAnchors: true } });

  test('a controller sticks a note, and one persistent anchor brings it back until that fails or is freed', async ({
    phone: headset,
    page,
  }) => {
    const spot = headset.wall(0, 0.3);
    const quest = new Quest(headset);
    await quest.start();
    await quest.select(spot);
    await expect(headset.editor, 'which brings up the system keyboard').toBeFocused();
    await page.keyboard.type('fuse box');
    await quest.select(headset.wall(1));
    await headset.saved();
    await expect.poll(() => handles(headset)).toHaveLength(1);

    await quest.comeBack(headset.wall(2));
    await headset.expectNoteAt(spot);
    expect(await handles(headset)).toHaveLength(1);

    await page.evaluate((key) => localStorage.removeItem(key), IWER_ANCHORS);
    await quest.comeBack(headset.wall(1));
    await headset.expectNoNoteAt(spot);
    await quest.select(spot);
    await headset.expectNoteAt(spot);
    await expect.poll(() => handles(headset), 'the handle that failed is replaced').toHaveLength(1);

    await headset.call('pressBack');
    await headset.press(/My room/);
    await headset.press('Delete My room');
    await quest.start();
    await expect.poll(() => headset.call('persistentAnchors')).toEqual([]);
  });

  test('the panel writes, colours, deletes, undoes and leaves, and the trigger drags', async ({
    phone: headset,
    page,
  }) => {
    const quest = new Quest(headset);
    const spot = headset.wall(0);
    const other = headset.wall(0, 0.5);
    await quest.start();
    await quest.select(spot);
    await page.keyboard.type('fuse bx');
    await quest.press('Erase a word');
    await quest.press('Write');
    await expect(headset.editor, 'whose first key would replace all that it held').toHaveValue('');
    await page.keyboard.type('box');
    await quest.press('Done');
    await quest.drag(spot, other);
    await test.step('an anchored note stays put when the view is recentred', async () => {
      for (const saysHowFar of [true, false]) {
        await headset.call('recentre', [0.2, 0, 0.1], 0.3, saysHowFar);
        await headset.expectNoteAt(other);
      }
    });

    await quest.select(other);
    await quest.press('Delete');
    await headset.expectNoNoteAt(other);
    await quest.press('Undo');
    await quest.dropControllerWhileDragging(other, spot);
    await test.step('a drag that loses its controller is no move', () => headset.expectNoteAt(other));
    await quest.select(other);
    await quest.press('Colour');
    await quest.press('Done');
    await quest.press('Leave AR');
    await headset.press('All notes');
    await page.getByRole('checkbox', { name: 'Peach' }).check();
    await expect(page.getByRole('listitem')).toHaveText([/fuse box/]);
  });

  test('the caret is moved by the panel, by arrow keys and by pointing, and typing goes there', async ({
    phone: headset,
    page,
  }) => {
    const quest = new Quest(headset);
    await quest.start();
    await quest.select(headset.wall(0));
    await page.keyboard.type('bx');
    await quest.moveCaret('←');
    await page.keyboard.type('o');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.type('es');
    await expect.poll(() => quest.caretShare(headset.wall(0))).toBeGreaterThan(0.75);
    await quest.select(headset.wall(0, -0.068));
    // The paper answers from a worker, and then shows its caret before the first letter.
    await expect.poll(() => quest.caretShare(headset.wall(0))).toBeLessThan(0.25);
    await page.keyboard.type('2 ');
    await quest.press('Done');
    await quest.press('Leave AR');
    await headset.expectNotes(['2 boxes']);
  });

  test('bare hands stick a note, press the panel, and resize and turn the note together', async ({
    phone: headset,
    page,
  }) => {
    const quest = new Quest(headset);
    const spot = headset.wall(0);
    const paper = async () => {
      await headset.lookAt(spot, 0.7);
      return headset.paper();
    };
    await quest.start();
    await headset.call('putDownControllers');
    await quest.select(spot);
    await page.keyboard.type('L');
    await quest.press('Done');
    await headset.expectNoteAt(spot);
    const before = await paper();

    const across = (meters) => [headset.wall(0, -meters), headset.wall(0, meters)];
    await quest.stretch(across(0.04), across(0.06));
    expect((await paper()).width / before.width).toBeCloseTo(1.5, 1);
    await quest.stretch(across(0.06), [headset.wall(0, 0, -0.06), headset.wall(0, 0, 0.06)]);
    expect((await paper()).inkLeans, 'a quarter turn to the left').toBe('right and down');
    await expect(headset.editor, 'letting go is no tap').not.toBeFocused();
    await quest.press('Undo');
    expect((await paper()).inkLeans).toBe('left and down');
  });
});

test.describe('on a headset without a system keyboard', () => {
  test.use({ ...ON_DESKTOP, device: { kind: 'headset', isAndroidXr: true } });

  test('a note is written by keys and by dictation, and outlasts recentring with no anchor', async ({
    phone: headset,
  }) => {
    const quest = new Quest(headset);
    const spot = headset.wall(0);
    await headset.set({ refusesAnchors: true });
    await quest.start();
    await quest.select(spot);
    await quest.type('Shift', 'p', 'x', 'n');
    await quest.moveCaret('←');
    await quest.type('Erase', 'i');
    await quest.moveCaret('End');
    await quest.type('Space', '4', 'More', '3');
    await quest.press('Dictate');
    await headset.hear('for the gate!');
    await quest.press('Done');

    await test.step('it stays put if the event says how far, and is asked for again if not', async () => {
      await headset.call('recentre', [0.2, 0, 0.1], 0.3, true);
      await headset.expectNoteAt(spot);
      await headset.call('recentre', [0.05, 0, 0], 0, false);
      await headset.expectNoNoteAt(spot);
      await quest.select(spot);
      await headset.expectNoteAt(spot);
    });
    await quest.press('Leave AR');
    await headset.expectNotes(['Pin 4@ for the gate']);
  });
});
