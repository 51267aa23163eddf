import { readFileSync } from 'node:fs';
import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { readRoom } from '../drivers/read-room.ts';

test.use(ON_PHONE);

async function printMarker(phone) {
  await phone.press(/My room/);
  await phone.press('Marker for this room');
  const [download] = await Promise.all([phone.page.waitForEvent('download'), phone.press('Save')]);
  await phone.press('Close');
  return readFileSync(await download.path(), 'utf8');
}

const hang = (phone, svg, spot, size = 1) =>
  phone.call('hang', svg, { ...spot, widthMeters: (size * Number(/width="(\d+)mm"/.exec(svg)[1])) / 1000, roll: 0.06 });

test('a marker seen once picks its room and lines it up, though printed too small', async ({ phone }) => {
  const svg = await printMarker(phone);
  const place = phone.wall(0, -0.5);
  await hang(phone, svg, place, 0.9);
  await phone.startAr();
  const notes = [await phone.stick('fuse box', phone.wall(0, 1)), await phone.stick('water ferns', phone.wall(1))];
  await phone.lookAt(place, 0.6, 0.2);
  await phone.sees('Marker remembered');
  await phone.leaveAr();
  await phone.press(/My room/);
  await phone.press('New room');
  await phone.press('Close');
  await phone.addInPreview('in the other room');

  await phone.comeBack(phone.wall(2));
  await expect(phone.button(/Room 2/)).toBeVisible();
  await hang(phone, svg, place, 0.9);
  await phone.lookAt(place, 0.5, -0.25);
  await expect(phone.button('My room Lined up')).toBeVisible();
  for (const { spot } of notes) await phone.expectNoteAt(spot, 0.03);
});

test('the browser’s own detector is used where there is one, and a moved marker never moves a lined-up room', async ({
  phone,
  context,
}) => {
  const svg = await printMarker(phone);
  await hang(phone, svg, phone.wall(0, -0.5));
  await phone.startAr();
  const note = await phone.stick('fuse box', phone.wall(0, 1));
  await phone.lookAt(phone.wall(0, -0.5), 0.6);
  await phone.sees('Marker remembered');
  await phone.saved();

  // As on an Android whose barcode module has not been fetched: it answers, and never finds anything.
  await context.route('**/marker-worker-*.js', async (route) => {
    const detector = `self.BarcodeDetector = class { async detect() { self.detections = (self.detections ?? 0) + 1; return []; } };`;
    await route.fulfill({ contentType: 'text/javascript', body: detector + (await (await route.fetch()).text()) });
  });
  await phone.comeBack(phone.wall(2));
  await phone.lineUp([note]);
  await hang(phone, svg, phone.wall(1));
  await phone.lookAt(phone.wall(1), 0.6);
  await phone.sees('Has it been moved?');
  const worker = phone.page.workers().find((each) => each.url().includes('marker-worker'));
  expect(await worker.evaluate(() => self['detections'])).toBeGreaterThan(0);
  await phone.press('Yes, remember it here');
  await phone.expectNoteAt(note.spot);

  await phone.comeBack(phone.wall(2));
  await hang(phone, svg, phone.wall(1));
  await phone.lookAt(phone.wall(1), 0.6, 0.2);
  await expect(phone.finder).toBeHidden();
  await phone.expectNoteAt(note.spot, 0.03);
});

test('the marker prints alone on one page, at its stated size', async ({ phone, page }) => {
  await phone.press(/My room/);
  await phone.press('Marker for this room');
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('button')).toHaveCount(0);
  expect(((await page.locator('.printed').boundingBox()).width / 96) * 25.4).toBeCloseTo(184, 0);
});

test(
  'in blurred, noisy pictures, a marker puts half of the notes within 2 cm and all within 5',
  { tag: '@slow' },
  async ({ lab }) => {
    const visits = await lab('marker-accuracy', 'markerErrors', readRoom('living_room'), 3, 7);
    // The error of a note that was not found is infinite.
    const errors = visits.flat().toSorted((a, b) => a - b);
    expect(errors).toHaveLength(18);
    expect(errors[errors.length >> 1]).toBeLessThan(0.02);
    expect(errors.at(-1)).toBeLessThan(0.05);
  },
);
