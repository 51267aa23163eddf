// Takes the pictures that a browser shows when it offers to install the app: npm run screenshots
import { ON_DESKTOP, test } from '../drivers/fixtures.ts';

const SHOTS = {
  wide: {
    viewport: { width: 1280, height: 720 },
    spots: [
      [0.5, 0.45],
      [0.32, 0.38],
      [0.24, 0.46],
      [0.62, 0.36],
    ],
  },
  narrow: {
    viewport: { width: 360, height: 720 },
    deviceScaleFactor: 2,
    spots: [
      [0.52, 0.37],
      [0.16, 0.25],
      [0.84, 0.2],
    ],
  },
};
const NOTES = [
  ['Pipe behind here. Do not drill!', 'Peach'],
  ['Call Mum!', 'Pink'],
  ['Dentist Tuesday 9:30', 'Blue'],
  ['Oat milk\nEggs\nBasil', 'Yellow'],
];

for (const [name, { spots, ...screen }] of Object.entries(SHOTS))
  test.describe(name, () => {
    test.use({ ...ON_DESKTOP, ...screen });

    test('the app', async ({ app, page }) => {
      for (const [at, [across, down]] of spots.entries()) {
        await app.picture();
        await app.clickPreview(across, down);
        await page.getByRole('radio', { name: NOTES[at][1] }).check();
        await app.write(NOTES[at][0]);
      }
      if (name === 'narrow') await app.press('All notes');
      await app.picture();
      await page.screenshot({ path: `assets/screenshots/${name}.jpg`, quality: 80 });
    });
  });
