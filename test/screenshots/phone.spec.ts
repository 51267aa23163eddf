// Takes the pictures of AR in the docs: npm run screenshots
import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { walkRound } from '../drivers/rooms/index.ts';
import { saveSideBySide } from './side-by-side.ts';

test.use({ ...ON_PHONE, deviceScaleFactor: 2 });

// Each with where it is tapped on the screen.
const NOTES = [
  ['Call Mum!', 'Pink', 160, 262],
  ['- [x] Milk\n- [ ] Eggs\n- [ ] Basil', 'Yellow', 290, 290],
  ['Pipe behind here. Do not drill!', 'Peach', 185, 385],
] as const;

/** The emulated camera sees plain grey, so a picture of the preview's room is put in its place. */
async function pictureOfRoom(phone) {
  const { page } = phone;
  await phone.picture();
  await page.mouse.move(180, 300);
  await page.mouse.wheel(0, -500);
  await phone.picture();
  const setControls = (display) =>
    page.locator('#overlay').evaluate(({ style }, value) => (style.display = value), display);
  await setControls('none');
  const jpeg = await page.screenshot({ type: 'jpeg', quality: 95 });
  await setControls('');
  return `data:image/jpeg;base64,${jpeg.toString('base64')}`;
}

test('AR on a phone', async ({ phone, page, browser }) => {
  const room = await pictureOfRoom(phone);
  const shoot = async () => {
    await phone.frames(3);
    await phone.picture();
    return page.screenshot();
  };
  const wall = phone.wall(0);
  await phone.lookAt(wall, 0.9, 0);
  // The room in these pictures is drawn behind the app, and the emulated camera does not see it.
  await phone.choose('Settings');
  for (const name of [/Recognise rooms/, /Keep photos/]) await phone.page.getByRole('switch', { name }).uncheck();
  await phone.press('Close');
  await phone.startAr();
  await phone.call('showBehind', room);
  const aiming = await shoot();

  let writing;
  for (const [text, paper, x, y] of NOTES) {
    await phone.touch(x, y);
    await page.getByRole('radio', { name: paper }).check();
    await page.getByRole('textbox', { name: 'Note text' }).fill(text);
    if (paper === 'Peach') writing = await shoot();
    await phone.press('Done');
  }
  await saveSideBySide(browser, 'ar', [aiming, writing, await shoot()]);

  await phone.touch(160, 262);
  await phone.press('More tools');
  const tools = await shoot();
  await phone.press('Done');
  await phone.press('All notes');
  await saveSideBySide(browser, 'ar-tools-and-list', [tools, await shoot()]);
});

test('coming back', async ({ phone, page, browser }) => {
  const shoot = async () => {
    await phone.call('showBehind');
    await phone.picture();
    return page.screenshot();
  };
  const room = await phone.enterRoom({ seed: 1 });
  const path = walkRound(room, 12, 5);
  const shelves = phone.spot('shelves');
  await phone.lookAt(shelves, 1.5);
  await phone.startAr();
  await phone.showCamera(path);
  await phone.stick('Library books, due Friday', shelves);
  await phone.stick('Straighten me', phone.spot('picture'));
  await phone.stick('Bins on Monday', phone.spot('calendar'));
  await phone.leaveAr();

  await phone.lookAt(phone.spot('poster'), 1.6);
  await phone.startAr();
  await expect(phone.finder).toContainText('Look round');
  const asking = await shoot();
  await phone.showCamera(path, () => phone.finder.isHidden());
  await phone.lookAt(phone.spot('shelves', -0.3, -0.1), 1.5);
  const found = await shoot();
  await phone.press('Dismiss');
  await page.locator('.room-button').click();
  await saveSideBySide(browser, 'ar-coming-back', [asking, found, await shoot()]);
});
