// Takes the pictures in the docs: npm run screenshots
import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { plus, type Point } from '../drivers/geometry.ts';
import { exportWithPhotos, lensOfHeight, poseLookingAt } from '../drivers/photographed-room.ts';
import { furnishRoom } from '../drivers/rooms/index.ts';
import { importFile } from '../drivers/stored.ts';

test.use({ ...ON_DESKTOP, viewport: { width: 1100, height: 620 }, deviceScaleFactor: 1.5 });

const room = furnishRoom(1);
const { calendar, cupboard, tiles, shelves, door, poster } = room.spots;
const NOTES = [
  { ...shelves, text: 'Lent to Sam', paper: 'lilac' },
  { ...door, text: 'Keys, wallet, phone', paper: 'peach' },
  { ...poster, text: 'Pipe behind here. Do not drill!', paper: 'green' },
  { ...calendar, text: 'Dentist Tuesday 9:30', paper: 'blue' },
  { ...tiles, text: 'The stopcock is under here', paper: 'pink' },
  { ...cupboard, text: 'Oat milk\nEggs\nBasil', paper: 'yellow' },
];

/** An upright phone turns on the spot, beginning at the kitchen. */
function viewsRound() {
  const [x, , z] = plus(tiles.point, tiles.normal, 2.3);
  const eye: Point = [x, 1.45, z];
  const first = Math.atan2(-tiles.normal[0], -tiles.normal[2]);
  return Array.from({ length: 12 }, (_, index) => {
    const yaw = first + (index * Math.PI) / 6;
    return poseLookingAt(eye, plus(eye, [Math.sin(yaw), -0.2, Math.cos(yaw)]));
  });
}

test('a room by its photos', async ({ app, page }) => {
  test.slow();
  async function take(name: string) {
    await app.picture();
    await expect(app.preview).not.toHaveAttribute('aria-busy');
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await app.picture();
    await page.screenshot({ path: `docs/images/${name}.jpg`, quality: 88 });
  }
  await importFile(
    app,
    'kitchen.zip',
    exportWithPhotos(room, { notes: NOTES, views: viewsRound(), lens: lensOfHeight(1280) }),
  );
  await app.saved();
  await app.open();
  await app.press('Dismiss');
  await page.getByRole('radio', { name: /stopcock/ }).check();
  await app.press('All notes');
  await take('room-photo');
  await app.press('Close');
  await page.getByRole('radio', { name: 'Overview' }).check();
  await take('room-overview');
});
