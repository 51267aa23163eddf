// The camera, the worker, its WebAssembly and its database together, in rendered rooms.
import { zipSync, unzipSync } from 'fflate';
import { compose, yawPose } from '../../src/space/pose.ts';
import { expectAccessible } from '../drivers/axe.ts';
import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import type { Phone } from '../drivers/phone.ts';
import { walkRound, type Room } from '../drivers/rooms/index.ts';
import { downloadBy, importFile } from '../drivers/stored.ts';
import { findUnreachable } from './zoom-reach.ts';

test.use(ON_PHONE);

const A_STEP_ASIDE = yawPose(0.05, [0.15, 0.05, 0]);
const firstPath = (room: Room) => walkRound(room, 12, 2.4);
const laterPath = (room: Room) =>
  walkRound(room, 12, 3).map(({ time, pose }) => ({ time, pose: compose(pose, A_STEP_ASIDE) }));
const isFound = (phone: Phone) => () => phone.finder.isHidden();

async function firstVisit(phone: Phone) {
  const room = await phone.enterRoom({ seed: 1 });
  await phone.lookAt(phone.spot('shelves'), 1.5);
  await phone.startAr();
  await phone.showCamera(firstPath(room));
  const notes = [
    await phone.stick('lent to Sam', phone.spot('shelves')),
    await phone.stick('rehang', phone.spot('picture')),
  ];
  return { room, notes };
}

async function startAgain(phone: Phone) {
  await phone.lookAt(phone.spot('plainWall'), 0.6);
  await phone.startAr();
  await expect(phone.finder).toBeVisible();
}

test('looking round brings the notes back, and one press says that they are wrong', async ({ phone }) => {
  const { room, notes } = await firstVisit(phone);
  await phone.leaveAr();
  await startAgain(phone);
  await expect(phone.finder).toContainText('Look round');
  await expect(phone.finder.getByRole('img')).toHaveCount(2);
  expect(await phone.showCamera(laterPath(room), isFound(phone))).toBeDefined();
  for (const { spot } of notes) await phone.expectNoteAt(spot, 0.03);

  await phone.press(/Lined up/);
  await phone.page.locator('.sheet').getByRole('button', { name: 'That is wrong' }).click();
  await expect(phone.finder).toBeVisible();
  expect(await phone.showCamera(laterPath(room).slice(0, 6), isFound(phone))).toBeUndefined();
  await phone.expectNoNoteAt(notes[0].spot);
});

test(
  'all that the camera says passes axe, and can be reached on a small phone',
  { tag: '@slow' },
  async ({ phone, page }) => {
    async function inspect(view: string) {
      await expectAccessible(page, view);
      await page.setViewportSize({ width: 320, height: 568 });
      await phone.frames(2);
      expect.soft(await page.evaluate(findUnreachable), view).toEqual([]);
      await page.setViewportSize(ON_PHONE.viewport);
    }
    const { room } = await firstVisit(phone);
    await phone.leaveAr();
    await phone.choose('Settings');
    await expect(phone.button('Erase 1 learned room')).toBeVisible();
    await inspect('settings');
    await phone.press('Close');
    await startAgain(phone);
    await expect(phone.finder.getByRole('img')).toHaveCount(2);
    await inspect('finder');
    await expect(phone.finder, 'after a long search').toContainText('from another spot', { timeout: 60_000 });
    await inspect('further advice');
    await phone.showCamera(laterPath(room), isFound(phone));
    await inspect('found');
    await phone.press(/Lined up/);
    await inspect('lining up');
  },
);

test.describe('without depth or planes', () => {
  test.use({ device: { without: ['depth-sensing', 'plane-detection'] } });

  test('what was learned goes through an export and can be erased', async ({ phone }) => {
    const { room, notes } = await firstVisit(phone);
    await phone.leaveAr();
    await phone.press('Menu');
    const { buffer } = await downloadBy(phone, 'Export');
    await phone.press('Settings');
    await phone.press('Erase 1 learned room');
    await phone.sees('Erased.');
    await phone.press('Close');
    await startAgain(phone);
    await phone.showCamera(laterPath(room).slice(0, 2));
    await expect(phone.finder).toContainText('Tap the spot on the wall');
    await phone.leaveAr();

    const files = unzipSync(buffer);
    const path = Object.keys(files).find((name) => name.startsWith('learned/'));
    await importFile(phone, 'damaged.zip', zipSync({ ...files, [path]: files[path].slice(0, 1001) }));
    await phone.sees(/2 notes already here.*could not be kept/);
    await importFile(phone, 'notes.zip', buffer);
    await phone.sees(/2 notes already here\.$/);

    await phone.open();
    await startAgain(phone);
    expect(await phone.showCamera(laterPath(room), isFound(phone))).toBeDefined();
    await phone.expectNoteAt(notes[0].spot, 0.04);
  });
});

test('a note on a plain wall gets a warning, and what was learned is erased with its room', async ({ phone, page }) => {
  await phone.enterRoom({ seed: 1 });
  await phone.lookAt(phone.spot('plainWall'), 0.7);
  await phone.startAr();
  await phone.stick('hook', phone.spot('plainWall'));
  await phone.sees('Step back and look round.');
  await phone.leaveAr();
  const eraser = phone.button('Erase 1 learned room');
  await phone.choose('Settings');
  await expect(eraser).toBeVisible();
  await phone.press('Close');

  await page.locator('.room-button').click();
  await phone.press(/^Delete/);
  await phone.press('Close');
  await phone.choose('Bin');
  await phone.press(/^Empty/);
  await phone.saved();
  await phone.open();
  const countStored = () =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise<IDBRequest['result']>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open('herenote-learned'));
      return result(database.transaction('rooms').objectStore('rooms').count());
    });
  await expect.poll(countStored).toBe(0);
});
