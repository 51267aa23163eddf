import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { plus } from '../drivers/geometry.ts';
import { countFaint } from '../drivers/pixels.ts';

test.use(ON_PHONE);

const moved = (spot, right, up = 0) => ({
  ...spot,
  point: plus(plus(spot.point, spot.surface.right, right), spot.surface.up, up),
});
const state = (phone) => phone.button(/My room/).locator('small');

async function furnish(phone) {
  await phone.startAr();
  return [
    await phone.stick('fuse box', phone.wall(0, 0.6)),
    await phone.stick('water ferns', phone.wall(1, -0.4, 0.2)),
    await phone.stick('spare keys', phone.on('TABLE')),
  ];
}

test('two taps bring every note back, and until then none is drawn as if it were', async ({ phone }) => {
  const notes = await furnish(phone);
  await phone.comeBack(phone.wall(2));
  await expect(state(phone)).toHaveText('Lining up…');
  await expect(phone.finder.getByRole('img')).toBeVisible();
  const first = await phone.asked(notes);
  expect(first.spot.surface.label).toBe('WALL_FACE');
  await phone.expectNoNoteAt(first.spot);

  await phone.tap(first.spot);
  await phone.expectNoNoteAt(notes[2].spot);
  expect(countFaint(await phone.picture()), 'the first guess shows faintly').toBeGreaterThan(2000);
  await phone.call('drift', [0.05, 0, 0.05], 0);
  await phone.tap((await phone.asked(notes)).spot);

  await expect(state(phone)).toHaveText('Lined up');
  await expect(phone.editor).toBeHidden();
  for (const { spot } of notes) await phone.expectNoteAt(spot);
});

test('a wrong tap is explained and changes nothing', async ({ phone }) => {
  const notes = await furnish(phone);
  await phone.comeBack(phone.wall(2));
  await phone.tap(phone.on('FLOOR', 0.3, 0.4));
  await expect(phone.finder).toContainText('was on a wall');
  await phone.tap((await phone.asked(notes)).spot);
  await phone.press('Another note');
  const { spot } = await phone.asked(notes);
  await phone.tap(spot.surface.label === 'TABLE' ? phone.on('FLOOR', 0.3, 0.4) : moved(spot, 0, 0.5));
  await expect(phone.finder.getByRole('alert')).toContainText('the earlier spot');
  await expect(state(phone)).toHaveText('Lining up…');

  await phone.tap(spot);
  for (const note of notes) await phone.expectNoteAt(note.spot);
});

test('notes stuck after skipping join the room once both are lined up in one visit', async ({ phone }) => {
  const notes = await furnish(phone);
  await phone.comeBack(phone.wall(2));
  await phone.press('Skip');
  await expect(state(phone)).toHaveText('Not lined up');
  notes.push(await phone.stick('stuck meanwhile', phone.wall(2, 0.5)));

  await phone.comeBack(phone.wall(0));
  expect(await phone.lineUp(notes)).toBe(2);
  await expect(state(phone)).toHaveText('Lined up, 1 to find');
  await phone.expectNoNoteAt(notes[3].spot);
  await phone.press(/My room/);
  await phone.press('Find them');
  expect(await phone.lineUp(notes)).toBe(1);

  await phone.comeBack(phone.wall(1));
  expect(await phone.lineUp(notes)).toBe(2);
  await expect(state(phone)).toHaveText('Lined up');
  for (const { spot } of notes) await phone.expectNoteAt(spot);
});

test('a room can be nudged and lined up again, and a note stuck meanwhile stays put', async ({ phone }) => {
  await phone.startAr();
  const old = await phone.stick('only note', phone.wall(0));
  await phone.comeBack(phone.wall(1));
  await phone.tap(moved(old.spot, 0.05));
  const fresh = await phone.stick('fresh note', phone.wall(0, 1));
  expect(await phone.errorAt(old.spot)).toBeGreaterThan(0.03);

  await phone.lookAt(old.spot);
  await phone.press(/My room/);
  await phone.press('Nudge the room');
  for (let press = 0; press < 5; press++) await phone.press('Left');
  await phone.press('Close');
  for (const { spot } of [old, fresh]) await phone.expectNoteAt(spot);

  await phone.press(/My room/);
  await phone.press('Line up again');
  await phone.tap(moved(old.spot, 0, 0.06));
  await phone.expectNoteAt(moved(old.spot, 0, 0.06));
  await phone.press(/My room/);
  await phone.press('Add a tap to refine');
  await phone.tap(old.spot);
  await phone.expectNoteAt(moved(old.spot, 0, 0.03));
  await phone.expectNoteAt(fresh.spot);
});

test('a note from the preview is never asked for, and waits in a tray to be stuck', async ({ phone }) => {
  await phone.addInPreview('tried it out');
  await phone.startAr();
  await expect(phone.finder).toBeHidden();
  await phone.press('1 to stick');
  await phone.press(/tried it out/);
  const spot = phone.wall(0);
  await phone.tap(spot);
  await phone.expectNoteAt(spot);
  await expect(phone.button('1 to stick')).toBeHidden();
  await phone.expectNotes(['tried it out']);
});

test('deleting the last note that lines a room up says what becomes of those placed beside it', async ({
  phone,
  page,
}) => {
  const warning = page.getByText('1 note placed in the preview will wait to be stuck again');
  await phone.startAr();
  await phone.stick('fuse box', phone.wall(0));
  await phone.leaveAr();
  await phone.addInPreview('beside it', 0.85, 0.45);
  await phone.press('All notes');
  await phone.press(/fuse box/);
  await phone.press('Delete');
  await expect(warning).toBeVisible();
  await phone.press('Undo');
  await expect(warning).toBeHidden();
});

test('choosing a note in the list shows an arrow and the distance until it is in view', async ({ phone, page }) => {
  await phone.startAr();
  const { spot } = await phone.stick('over here', phone.wall(0));
  const eye = plus(spot.point, spot.surface.normal, 2);
  await phone.stand(eye, plus(eye, spot.surface.right));
  await phone.press('All notes');
  await phone.press('Find “over here”');
  const guide = page.getByRole('region', { name: 'Way to the note' });
  await expect(guide).toContainText('2.0 m, to the left');
  await phone.stand(eye, spot.point);
  await expect(guide).toBeHidden();
});

test('a black frame is never kept as a photo, and photos can be erased and switched off', async ({ phone, page }) => {
  const photoCount = async () => {
    await phone.choose('Settings');
    return page.getByRole('button', { name: /^Erase/ });
  };
  await phone.set({ isCameraBlack: true });
  await phone.startAr();
  const note = await phone.stick('in the dark', phone.wall(0));
  await phone.leaveAr();
  await phone.set({ isCameraBlack: false });
  await phone.startAr();
  await phone.lineUp([note]);
  await phone.stick('in the light', phone.wall(1));
  await phone.leaveAr();
  await expect(await photoCount()).toHaveText('Erase 1 photo');

  await phone.press('Erase 1 photo');
  await phone.sees('Photos erased');
  await page.getByRole('switch', { name: /photo/ }).uncheck();
  await phone.startAr();
  await expect(phone.finder).toBeVisible();
  await expect(phone.finder.getByRole('img')).toBeHidden();
  expect(await phone.call('features')).not.toContain('camera-access');
});
