import { expectAccessible } from '../drivers/axe.ts';
import { ON_DESKTOP, ON_PHONE, expect, test } from '../drivers/fixtures.ts';
import { plus } from '../drivers/geometry.ts';
import type { Phone } from '../drivers/phone.ts';
import { boxOf, countFaint, pixelsWhere } from '../drivers/pixels.ts';
import { Quest } from '../drivers/quest.ts';

/** How much red the ghost adds to the emulator's backdrop, at the middle of the screen. */
async function ghostStrength(phone: Phone) {
  const { data, width, height, channels } = await phone.picture();
  return data[((height / 2) * width + width / 2) * channels] - data[0];
}

test.describe('on a phone', () => {
  test.use(ON_PHONE);

  test('the ghost keeps off a note, and marks lead back to it', async ({ phone, page }) => {
    const marks = page.getByRole('img', { name: /^The nearest note/ });
    await phone.startAr();
    await expect(phone.button('My room No notes yet')).toBeVisible();
    await phone.stick('fuse box', phone.wall(0));
    await expect(phone.button('My room Lined up')).toBeVisible();

    await test.step('the ghost is gone where it would cover a corner, and whole on bare wall', async () => {
      await phone.lookAt(phone.wall(0, 0.12, -0.12), 0.8);
      expect(await ghostStrength(phone)).toBe(0);
      await phone.lookAt(phone.wall(0, 0.27), 0.8);
      await expect.poll(() => ghostStrength(phone)).toBeGreaterThan(50);
      await expect(marks).toBeHidden();
    });

    await test.step('it fades to a trace while the note is being read', async () => {
      await phone.lookAt(phone.wall(0, 0, -0.22), 0.8);
      await expect.poll(() => ghostStrength(phone)).toBeLessThan(20);
      expect(await ghostStrength(phone)).toBeGreaterThan(5);
    });

    await test.step('the hint to find a surface waits until there is no note to read', async () => {
      await phone.set({ surfaces: [] });
      await phone.lookAt(phone.wall(0, 0.8), 0.6);
      await phone.sees('Looking for a surface');
      await phone.lookAt(phone.wall(0));
      await expect(page.getByText('Looking for a surface')).toBeHidden();
      await phone.set({ surfaces: phone.surfaces });
    });

    await test.step('out of view, it has a mark of its colour at that edge, clear of the controls', async () => {
      await phone.lookAt(phone.wall(0, 0.8), 0.6);
      await expect(marks).toHaveAccessibleName('The nearest note is to the left');
      const mark = marks.locator('span');
      await expect(mark).toHaveCSS('background-color', 'rgb(255, 230, 128)');
      expect((await mark.boundingBox()).x).toBeLessThan(20);
      await expectAccessible(page, 'edge marks');

      await phone.lookAt(phone.wall(0, 0, 0.8), 0.5);
      await expect(marks).toHaveAccessibleName('The nearest note is down');
      const { x, y, width, height } = await mark.boundingBox();
      const gapPx = (await phone.button('All notes').boundingBox()).y - (y + height);
      expect(gapPx).toBeGreaterThan(0);
      expect(gapPx).toBeLessThan(30);
      await phone.touch(x + width / 2, y + height / 2);
      await expect(phone.editor, 'a tap goes through a mark to the wall').toBeVisible();
      await expect(marks).toBeHidden();
    });
  });

  test('far notes share a label with a count, whose taps open each, and are faint behind a cupboard', async ({
    phone,
  }) => {
    const texts = ['boiler', 'stopcock', 'fuse box'].map(
      (name) => `The ${name} was last seen to in the spring of last year`,
    );
    const middle = phone.wall(0);
    await phone.startAr();
    for (const [at, text] of texts.entries()) await phone.stick(text, phone.wall(0, 0.2 * (at - 1)));
    await phone.lookAt(middle, 3);
    const countOf = async () =>
      boxOf(pixelsWhere(await phone.picture(), (red, green, blue) => red === 0x33 && green === 0x29 && blue === 0x0a));

    await test.step('there is one label, and it ends in a count', async () => {
      await expect.poll(async () => (await countOf()).height).toBeGreaterThan(20);
      const count = await countOf();
      expect(count.height).toBeLessThan(26);
      const white = pixelsWhere(await phone.picture(), (...channels) => Math.min(...channels) > 200);
      expect(boxOf(white).left).toBeGreaterThan(count.right - 30);
      expect(white.length).toBeGreaterThan(10);
    });

    await test.step('three taps on it open the three notes', async () => {
      const opened = [];
      for (let tap = 0; tap < texts.length; tap++) {
        const { x, top } = await phone.paper();
        await phone.touch(x, top + 12);
        opened.push(await phone.editor.inputValue());
        await phone.press('Done');
        await phone.frames(3);
      }
      expect(opened.toSorted()).toEqual(texts.toSorted());
    });

    await test.step('behind a cupboard they are faint, and a tap there starts a note on the cupboard', async () => {
      const label = await phone.paper();
      const cupboard = { ...middle.surface, centre: plus(middle.point, middle.surface.normal, 1), width: 1, height: 1 };
      await phone.set({ surfaces: [...phone.surfaces, cupboard] });
      await expect.poll(() => phone.paper()).toBeUndefined();
      expect(countFaint(await phone.picture())).toBeGreaterThan(3000);
      for (const y of [label.top + 12, label.bottom - 12]) {
        await phone.touch(180, y);
        await expect(phone.editor).toHaveValue('');
        await phone.press('Done');
      }
      await phone.set({ surfaces: phone.surfaces });
      await expect.poll(async () => (await phone.paper())?.height).toBe(label.height);
    });
  });

  test('the label of a far note that is under the header is drawn below it', async ({ phone, page }) => {
    await phone.startAr();
    await phone.stick('The boiler was last seen to in the spring of last year', phone.wall(0));
    await phone.lookAt(phone.wall(0, 0, -1.6), 3);
    const header = await page.locator('.top-bar').boundingBox();
    const isBelowHeader = async () => {
      const papers = pixelsWhere(
        await phone.picture(),
        (red, green, blue) => red === 255 && green === 230 && blue === 128,
      );
      return boxOf(papers).bottom - (header.y + header.height);
    };
    await expect.poll(isBelowHeader).toBeGreaterThan(20);
    await phone.touch(180, header.y + header.height + 16);
    await expect(phone.editor).toHaveValue(/^The boiler/);
  });

  test('late frames are drawn smaller and with fewer samples, until they are on time again', async ({
    phone,
    page,
  }) => {
    // The clock moves only with the frames. As in Chrome, a viewport is scaled from the frame after the request.
    await page.evaluate(() => {
      const pace = Object.assign(window, { frameMs: 33, scale: 1, sampleShare: 0 });
      let nowMs = performance.now();
      performance.now = () => nowMs;
      XRView.prototype.requestViewportScale = (scale) => {
        pace.scale = scale;
        nowMs += pace.frameMs;
      };
      const { getViewport } = XRWebGLLayer.prototype as { getViewport: (view) => XRViewport };
      XRWebGLLayer.prototype.getViewport = function (view) {
        const { x, y, width, height } = getViewport.call(this, view);
        return { x, y, width: width * pace.scale, height: height * pace.scale };
      };
      const gl = document.querySelector<HTMLCanvasElement>('#preview').getContext('webgl2');
      const draw = gl.drawElementsInstanced.bind(gl);
      gl.drawElementsInstanced = (...parameters) => {
        const program = gl.getParameter(gl.CURRENT_PROGRAM);
        const location = gl.getUniformLocation(program, 'sampleShare');
        if (location) pace.sampleShare = gl.getUniform(program, location);
        draw(...parameters);
      };
    });
    async function drawnAfter(frames: number, frameMs: number) {
      await page.evaluate((ms) => Object.assign(window, { frameMs: ms }) && undefined, frameMs);
      await phone.frames(frames);
      return { width: (await phone.paper()).width, sampleShare: await page.evaluate(() => window['sampleShare']) };
    }
    await phone.startAr();
    const { spot } = await phone.stick('fuse box', phone.wall(0));
    await phone.lookAt(spot, 0.5);
    const full = await drawnAfter(35, 33);
    expect(full.sampleShare).toBe(1);

    await page.evaluate(async () => {
      window['frameMs'] = 66;
      while (window['scale'] === 1) await window['driver'].frames(1);
      window['frameMs'] = 45;
    });
    const lowered = await drawnAfter(2, 45);
    expect(lowered.width / full.width).toBeCloseTo(0.85, 1);
    expect(lowered.sampleShare).toBe(0.5);
    expect(await drawnAfter(100, 45)).toEqual(full);
  });
});

test.describe('on a headset', () => {
  test.use({ ...ON_DESKTOP, device: { kind: 'headset' } });

  test('a mark in the room points to a note that is out of view', async ({ phone: headset, page }) => {
    const quest = new Quest(headset);
    await quest.start();
    await quest.select(headset.wall(0));
    await page.keyboard.type('fuse box');
    await quest.select(headset.wall(1));
    await headset.lookAt(headset.wall(0, 1.2), 0.5);
    const isMark = (red, green, blue) => red > 200 && green > 180 && blue > 110 && blue < 130;
    const mark = async () => boxOf(pixelsWhere(await headset.picture(), isMark));
    await expect.poll(async () => (await mark()).width).toBeGreaterThan(5);
    const { x, y, width } = await mark();
    expect(width).toBeLessThan(20);
    expect(x).toBeLessThan(300);
    expect(Math.abs(y - 300)).toBeLessThan(5);
  });
});
