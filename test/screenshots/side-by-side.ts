const PANEL = 'height: 600px; border: 8px solid #222; border-radius: 28px';

/** Saves some phones' screens as one picture of the docs. */
export async function saveSideBySide(browser, name: string, pictures: Buffer[]) {
  const page = await browser.newPage({
    viewport: { width: 1100, height: 700 },
    deviceScaleFactor: 1.5,
    isMobile: false,
  });
  const images = pictures.map((png) => `<img style="${PANEL}" src="data:image/png;base64,${png.toString('base64')}">`);
  await page.setContent(`<main style="display: inline-flex; gap: 24px; padding: 12px">${images.join('')}</main>`);
  await page.locator('main').screenshot({ path: `docs/images/${name}.jpg`, quality: 85 });
  await page.close();
}
