import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { pixelsWhere } from '../drivers/pixels.ts';

test.use({ ...ON_DESKTOP, viewport: { width: 960, height: 540 } });

test('the roll', async ({ app, page }) => {
  await app.choose('Opening roll');
  await page.waitForLoadState('networkidle');
  for (const [name, seconds] of [
    ['title', '5.5'],
    ['crawl', '33'],
  ]) {
    await page.getByRole('slider', { name: 'Time' }).fill(seconds);
    await expect
      .poll(async () => pixelsWhere(await app.picture(), (red, _green, blue) => red - blue > 150).length)
      .toBeGreaterThan(5000);
    await page.locator('#overlay').evaluate(({ style }) => (style.opacity = '0'));
    await page.screenshot({ path: `docs/images/roll-${name}.jpg`, quality: 85 });
  }
});
