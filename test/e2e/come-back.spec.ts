import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { plus } from '../drivers/geometry.ts';
import { countFaint } from '../drivers/pixels.ts';
import { exportOf } from '../drivers/stored.ts';

test.use(ON_PHONE);

const moved = (spot, right, up = 0) => ({
  ...spot,
  point: plus(plus(spot.point, spot.surface.right, right), spot.surface.up, up),
});
const state = (phone) => phone.button(/My room/).locator('small');

test('two taps bring every note back, a wrong one is explained, and none is drawn as if it were before', async ({
  phone,
}) => {
  await phone.startAr();
  const notes = [
    await phone.stick('fuse box', phone.wall(0, 0.6)),
    await phone.stick('water ferns', phone.wall(1, -0.4, 0.2)),
    await phone.stick('L', phone.on('TABLE')),
  ];
  await phone.comeBack(phone.wall(2));
  await expect(state(phone)).toHaveText('Lining up…');
  await expect(phone.finder.getByRole('img')).toBeVisible();
  await phone.tap(phone.on('FLOOR', 0.3, 0.4));
  await expect(phone.finder.getByRole('alert')).toContainText('was on a wall');
  const passedOver = await phone.asked(notes);
  await phone.press('Another note');
  await expect(phone.finder).not.toContainText(passedOver.text);
  const first = await phone.asked(notes);
  await phone.expectNoNoteAt(first.spot);

  await phone.tap(first.spot);
  await phone.expectNoNoteAt(notes[2].spot);
  expect(countFaint(await phone.picture()), 'the first guess shows faintly').toBeGreaterThan(2000);
  await phone.call('drift', [0.05, 0, 0.05], 0);
  await phone.tap((await phone.asked(notes)).spot);

  await expect(state(phone)).toHaveText('Lined up');
  await expect(phone.editor).toBeHidden();
  for (const { spot } of notes) await phone.expectNoteAt(spot);
  await phone.lookAt(notes[2].spot, 0.45);
  await expect.poll(async () => (await phone.paper()).inkLeans, 'on a table').toBe('left and down');
});

test('each button for lining up does its part, and the last note to line up by is missed', async ({ phone, page }) => {
  async function choose(name: string) {
    await phone.press(/My room/);
    await phone.press(name);
  }
  await phone.startAr();
  const { spot } = await phone.stick('fuse box', phone.wall(0));
  await phone.leaveAr();
  await phone.startAr();
  await phone.press('Skip');
  await expect(state(phone)).toHaveText('Not lined up');
  await choose('Find them');
  await phone.tap(moved(spot, 0.05));
  await expect(state(phone)).toHaveText('Lined up');

  await phone.lookAt(spot);
  await choose('Nudge the room');
  for (let press = 0; press < 5; press++) await phone.press('Left');
  await phone.press('Close');
  await phone.expectNoteAt(spot);
  await choose('Line up again');
  await phone.tap(moved(spot, 0, 0.06));
  await choose('Add a tap to refine');
  await phone.tap(spot);
  await phone.expectNoteAt(moved(spot, 0, 0.03));

  await test.step('Undo takes back a new room, and then the last tap', async () => {
    await choose('Switch room');
    for (const name of ['New room', 'Keep this name']) await phone.press(name);
    await expect(page.locator('.room-button')).toContainText('Room 2');
    await phone.press('Close');
    await phone.press('Undo');
    await phone.press('Undo');
    await expect(phone.finder).toContainText('fuse box');
  });

  await test.step('deleting the note says what becomes of one placed beside it in the preview', async () => {
    const warning = page.getByText('1 note placed in the preview will wait to be stuck again');
    await phone.leaveAr();
    await phone.addInPreview('beside it', 0.85, 0.45);
    await phone.press('All notes');
    await phone.press(/fuse box/);
    await phone.press('Delete');
    await expect(warning).toBeVisible();
    await phone.press('Undo');
    await expect(warning).toBeHidden();
  });
});

test('a note from the preview is stuck from the tray and found by an arrow, and photos are kept only if wanted', async ({
  phone,
  page,
}) => {
  const spot = phone.wall(0);
  await phone.addInPreview('tried it out');
  await phone.set({ isCameraBlack: true });
  await phone.startAr();

  await test.step('the note is never asked for, and waits in the tray', async () => {
    await expect(phone.finder).toBeHidden();
    await phone.press('1 to stick');
    await phone.press(/tried it out/);
    await phone.tap(spot);
    await phone.expectNoteAt(spot);
    await expect(phone.button('1 to stick')).toBeHidden();
  });

  await test.step('choosing it in the list shows an arrow and the distance until it is in view', async () => {
    const eye = plus(spot.point, spot.surface.normal, 2);
    await phone.stand(eye, plus(eye, spot.surface.right));
    await phone.press('All notes');
    await phone.press('Find “tried it out”');
    const guide = page.getByRole('region', { name: 'Way to the note' });
    await expect(guide).toContainText('2.0 m, to the left');
    await phone.stand(eye, spot.point);
    await expect(guide).toBeHidden();
  });

  await test.step('a black frame is never kept, and photos can be erased and switched off', async () => {
    await phone.leaveAr();
    await phone.set({ isCameraBlack: false });
    await phone.startAr();
    await phone.lineUp([{ text: 'tried it out', spot }]);
    await phone.stick('in the light', phone.wall(1));
    await phone.leaveAr();
    const { photos, rooms } = (await exportOf(phone)).contents;
    const ofRoom = new Set(rooms[0].roomPhotos?.map(({ id }) => id));
    const inTheLight = rooms[0].notes.find(({ text }) => text === 'in the light').place.photo;
    expect(photos.map(({ id }) => id).filter((id) => !ofRoom.has(id))).toEqual([inTheLight]);

    await phone.choose('Settings');
    await phone.press(/^Erase \d+ photos?$/);
    await phone.sees('Photos erased');
    await page.getByRole('switch', { name: /photo/ }).uncheck();
    await page.getByRole('switch', { name: /Recognise rooms/ }).uncheck();
    await phone.startAr();
    await expect(phone.finder).toBeVisible();
    await expect(phone.finder.getByRole('img')).toBeHidden();
    expect(await phone.call('features')).not.toContain('camera-access');
  });
});
