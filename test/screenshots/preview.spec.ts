// Takes the pictures in the docs: npm run screenshots
import { ON_DESKTOP, test } from '../drivers/fixtures.ts';

test.use({
  ...ON_DESKTOP,
  viewport: { width: 1100, height: 620 },
  deviceScaleFactor: 1.5,
});

const NOTES = [
  ['Dentist Tuesday 9:30', 'Blue', 0.16, 0.36],
  ['Ideas\n→ herb box\n→ new lamp\n✓ paint wall', 'Yellow', 0.21, 0.47],
  ['Call Mum!', 'Pink', 0.3, 0.35],
  ['Water me on Sundays', 'Green', 0.645, 0.11],
  ['Pipe behind here. Do not drill!', 'Peach', 0.47, 0.46],
  ['Oat milk\nEggs\nBasil', 'Yellow', 0.89, 0.42],
  ['Spare key is in the mug', 'Lilac', 0.58, 0.57],
] as const;

test('the preview room', async ({ app, page }) => {
  await page.mouse.move(560, 200);
  await page.mouse.wheel(0, -110);
  for (const [text, paper, across, down] of NOTES) {
    await app.picture();
    await app.clickPreview(across, down);
    await page.getByRole('radio', { name: paper }).check();
    await app.write(text);
  }
  await app.preview.blur();
  await page.screenshot({ path: 'docs/images/preview.jpg', quality: 88 });
});
