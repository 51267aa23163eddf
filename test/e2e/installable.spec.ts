import { launchOptions } from '../drivers/browser.ts';
import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';

// The headless shell installs nothing, and so finds no fault with any page.
test.use({ ...ON_PHONE, serviceWorkers: 'allow', launchOptions: launchOptions() });

test('Chromium finds it installable under a sub-path, and every picture in its manifest is as stated', async ({
  phone,
  page,
  context,
}) => {
  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  // Every test runs in a private profile.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
  const { manifest, errors, data } = await devtools.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ startUrl: phone.url, shortcuts: [{ url: `${phone.url}?new` }] });

  const { icons, screenshots } = JSON.parse(data);
  for (const { src, sizes } of [...icons, ...screenshots]) {
    const sizeOf = async (url: string) =>
      createImageBitmap(await (await fetch(url)).blob()).then(({ width, height }) => `${width}x${height}`);
    expect(await page.evaluate(sizeOf, src)).toBe(sizes);
  }
});
