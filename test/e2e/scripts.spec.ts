import { ON_DESKTOP, expect, test } from '../drivers/fixtures.ts';
import { pixelsWhere } from '../drivers/pixels.ts';

test.use(ON_DESKTOP);

const inkOf = async (app) => (await app.paper())?.inkShare ?? 0;

async function show(app, text) {
  await app.editor.fill(' ');
  await expect.poll(() => inkOf(app), 'the caret alone').toBeLessThan(0.012);
  await app.editor.fill(text);
}

const SAMPLES = {
  arabic: 'حليب',
  hebrew: 'חלב',
  devanagari: 'दूध',
  bengali: 'দুধ',
  tamil: 'பால்',
  thai: 'น้ำนม',
  jp: 'ぎゅう',
  kr: '우유',
  sc: '牛奶',
};

test(
  'each script’s font is fetched only when it is needed, and then kept',
  { tag: '@slow' },
  async ({ app, context }) => {
    const fetched = [];
    context.on('request', (request) => /\.(woff2?|ttf)$/.test(request.url()) && fetched.push(request.url()));
    await app.clickPreview();
    for (const [font, text] of Object.entries(SAMPLES)) {
      const isFetched = () => fetched.some((url) => url.includes(`noto-sans-${font}-`));
      expect(isFetched(), font).toBe(false);
      await show(app, text);
      await expect.poll(() => inkOf(app), font).toBeGreaterThan(0.02);
      expect(isFetched(), font).toBe(true);
    }
    await show(app, '🍎');
    await expect
      .poll(async () => pixelsWhere(await app.picture(), (red, green) => red > 200 && green < 70).length)
      .toBeGreaterThan(500);

    await app.write(SAMPLES.thai);
    fetched.length = 0;
    await app.open();
    await app.clickPreview();
    await expect.poll(() => inkOf(app)).toBeGreaterThan(0.02);
    expect(fetched.filter((url) => url.includes('thai'))).toEqual([]);
  },
);

test('a font that never comes holds up no note, and the browser draws what our fonts lack', async ({
  app,
  context,
}) => {
  await context.route('**/*hebrew*', () => {});
  await app.clickPreview();
  await show(app, 'milk חלב');
  await expect.poll(() => inkOf(app)).toBeGreaterThan(0.03);
  await show(app, 'Կաթ');
  await expect.poll(() => inkOf(app)).toBeGreaterThan(0.03);
});

test.describe('in a Korean browser', () => {
  test.use({ locale: 'ko-KR' });

  test('the Korean font is fetched ahead', async ({ app, page }) => {
    const kept = () =>
      page.evaluate(async () => {
        const requests = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
        return requests
          .flat()
          .map(({ url }) => url)
          .join();
      });
    await app.expectNotes([]);
    await expect.poll(kept).toContain('noto-sans-kr');
  });
});
