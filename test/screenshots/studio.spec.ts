// Takes the pictures in docs/studio.md: npm run screenshots
import { ON_DESKTOP } from '../drivers/fixtures.ts';
import { test, type Studio } from '../drivers/studio.ts';

test.use({ ...ON_DESKTOP, viewport: { width: 1280, height: 820 } });

const EFFECTS = ['Crisp', 'Pass-through', 'Step', 'Smooth step', 'Slope step', 'Trapezoid', 'Twin peaks', 'Halo'];
const PAINTS = { stroke: { Stroke: 0.05 }, glow: { Glow: 0.14 }, shadow: { Shadow: 0.06, 'Shadow blur': 0.04 } };

async function shoot(studio: Studio, name: string, clip?) {
  await studio.settled();
  await studio.page.screenshot({ path: `docs/images/${name}.jpg`, quality: 82, clip });
}

test('the studio’s tabs', async ({ page, studio }) => {
  await studio.open();
  await studio.choose('Trapezoid');
  await studio.slide('Spacing', 0.03);
  await shoot(studio, 'studio');

  await studio.choose('Crisp');
  await studio.type('MAZE');
  await studio.choose('Compare');
  await studio.slide('Pixels an em', 24);
  await studio.slide('Spread', 4);
  await studio.press('Zoom in');
  await shoot(studio, 'studio-compare');

  await studio.goTo('Atlas');
  await studio.choose('mtsdf');
  await shoot(studio, 'studio-atlas');

  await studio.goTo('Layout');
  await shoot(studio, 'studio-magazine');
  await studio.choose('Vertical');
  await shoot(studio, 'studio-vertical', await studio.canvas.boundingBox());
  await studio.choose('Carets');
  await studio.settled();
  await studio.drag([290, 210], [690, 210]);
  await page.mouse.move(0, 0);
  await shoot(studio, 'studio-carets', await studio.canvas.boundingBox());
});

test('each effect', async ({ page, studio }) => {
  await page.setViewportSize({ width: 900, height: 400 });
  await studio.open();
  await studio.type('Note');
  await studio.slide('Spacing', 0.08);
  await studio.slide('Pixels an em', 96);
  await studio.slide('Spread', 16);
  await studio.settled();
  const { x, y, width, height } = await studio.canvas.boundingBox();
  const middle = { x: x + width / 2 - 210, y: y + height / 2 - 90, width: 400, height: 180 };
  for (const name of EFFECTS) {
    await studio.choose(name);
    await shoot(studio, `studio-effect-${name.toLowerCase().replace(' ', '-')}`, middle);
  }
  await studio.choose('Crisp');
  for (const [name, sliders] of Object.entries(PAINTS)) {
    for (const [slider, value] of Object.entries(sliders)) await studio.slide(slider, value);
    await shoot(studio, `studio-effect-${name}`, middle);
    for (const slider of Object.keys(sliders)) await studio.slide(slider, 0);
  }
});
