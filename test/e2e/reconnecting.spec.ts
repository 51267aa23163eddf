import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import type { App } from '../drivers/app.ts';

test.use(ON_DESKTOP);

const inkOf = async (app) => (await app.paper())?.inkShare ?? 0;

const keptFonts = ({ page }: App) =>
  page.evaluate(async () => (await (await caches.open('herenote-fonts')).keys()).map(({ url }) => url).join());

/** Opens the app over a connection that drops just as a file is asked for. */
async function openLosing(app: App, file: RegExp) {
  const context = app.page.context();
  await app.page.goto('about:blank');
  await context.route(file, (route) => route.abort('internetdisconnected'));
  const failure = context.waitForEvent('requestfailed', (request) => file.test(request.url()));
  await app.open();
  await failure;
}

async function reconnect({ page }: App) {
  await page.context().setOffline(true);
  await page.context().unrouteAll();
  await page.context().setOffline(false);
}

test('a font that was needed offline is fetched on reconnecting, with nothing touched', async ({ app, context }) => {
  await app.clickPreview();
  await app.editor.fill('milk');
  await expect.poll(() => inkOf(app)).toBeGreaterThan(0.03);
  await context.setOffline(true);
  const failure = context.waitForEvent('requestfailed', (request) => request.url().includes('hebrew'));
  await app.write('חלב');
  await failure;
  await app.picture();
  expect(await keptFonts(app)).not.toContain('hebrew');

  await context.setOffline(false);
  await expect.poll(() => keptFonts(app)).toContain('hebrew');
});

test('a font whose request outlasts the old connection is asked for again', async ({ app, context }) => {
  const request = new Promise<() => Promise<void>>((resolve) => {
    void context.route(/hebrew/, (route) => resolve(() => route.abort('connectionreset')), { times: 1 });
  });
  await app.addInPreview('חלב');
  const fail = await request;
  await context.setOffline(true);
  await context.setOffline(false);
  await app.picture();
  await fail();
  await expect.poll(() => keptFonts(app)).toContain('hebrew');
});

for (const [what, file] of Object.entries({
  'the Latin font': /source-sans-3-latin-/,
  'the text worker': /text-worker-/,
})) {
  test(`if ${what} was lost on the way, the words appear on reconnecting`, async ({ app }) => {
    await openLosing(app, file);
    await app.clickPreview();
    await app.editor.fill('milk');
    await app.sees('could not be drawn');
    await app.saved();
    await expect.poll(async () => (await app.paper())?.inkShare).toBe(0);

    await reconnect(app);
    await expect.poll(() => inkOf(app)).toBeGreaterThan(0.03);
  });
}

test.describe('in a Hebrew browser', () => {
  test.use({ locale: 'he-IL' });

  test('the font that is kept ahead is fetched on reconnecting', async ({ app, page }) => {
    await expect.poll(() => keptFonts(app)).toContain('hebrew');
    await page.evaluate(() => caches.delete('herenote-fonts'));
    await openLosing(app, /hebrew/);
    expect(await keptFonts(app)).toBe('');

    await reconnect(app);
    await expect.poll(() => keptFonts(app)).toContain('hebrew');
  });
});
