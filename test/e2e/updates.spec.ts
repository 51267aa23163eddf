import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { App } from '../drivers/app.ts';
import { WITHOUT_BABYLON, buildAgain } from '../drivers/second-build.ts';
import { downloadBy } from '../drivers/stored.ts';

test.use({ ...ON_PHONE, serviceWorkers: 'allow' });

const workerIs = ({ page }: App, state: 'waiting' | 'active') =>
  expect
    .poll(() => page.evaluate(async (key) => (await navigator.serviceWorker.getRegistration())?.[key]?.state, state))
    .toMatch(/installed|activated/);

test('an update waits for consent and a quiet moment, and an open page of the old version keeps working', async ({
  phone,
  page,
  context,
  site,
}, info) => {
  // The code for exports is loaded late, and its file gets another name.
  await buildAgain(info.outputPath('second'), {
    transform: (code, id) =>
      id.endsWith('exchange/exporting.ts') ? code.replace('`herenote-', '`second-') : undefined,
    transformIndexHtml: (html) => html.replace('<title>Herenote', '<title>Second'),
  });
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
  const other = new App(await context.newPage(), site.url);
  await other.open();
  await other.clickPreview();
  await other.editor.fill('half a thought');

  await page.bringToFront();
  await phone.startAr();
  site.folder = info.outputPath('second');
  await page.evaluate(() =>
    navigator.serviceWorker.ready.then((registration) => registration.update()).then(() => true),
  );
  await workerIs(phone, 'waiting');
  await phone.frames(2);
  await expect(phone.button('Update')).toBeHidden();
  await phone.leaveAr();
  await expect(phone.button('Update')).toBeVisible();
  await expect(page).toHaveTitle('Herenote');
  await phone.press('Update');
  await expect(page).toHaveTitle('Second');
  await expect(phone.preview).toHaveAttribute('data-engine');

  site.stop();
  await other.page.bringToFront();
  await expect(other.button('Update')).toBeHidden();
  await other.write('a whole thought');
  await other.press('Menu');
  expect((await downloadBy(other, 'Export')).name).toMatch(/^herenote-/);
  await other.press('Update');
  await expect(other.page).toHaveTitle('Second');
  await other.expectNotes(['a whole thought']);
  await other.press('Menu');
  expect((await downloadBy(other, 'Export')).name).toMatch(/^second-/);
});

// oxlint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from the pattern
test('the build fails rather than leave a file out of the precache', async ({}, info) => {
  const building = buildAgain(info.outputPath('large'), {
    config: () => ({ build: WITHOUT_BABYLON }),
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'large.bin', source: new Uint8Array(5e6) });
    },
  });
  await expect(building).rejects.toThrow(/large\.bin/);
});
