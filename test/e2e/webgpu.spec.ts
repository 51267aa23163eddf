import { SOFTWARE_WEBGPU, quickLaunchOptions } from '../drivers/browser.ts';
import { ON_PHONE, expect, test } from '../drivers/fixtures.ts';

test.use({ ...ON_PHONE, launchOptions: quickLaunchOptions(SOFTWARE_WEBGPU) });

test('in AR the worker computes glyphs on WebGPU, and loses none when the device is lost', async ({ phone, page }) => {
  await phone.open('?backend=webgpu');
  await expect.poll(() => page.workers().length).toBe(1);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const create = Reflect.get(GPUDevice.prototype, 'createCommandEncoder');
    GPUDevice.prototype.createCommandEncoder = function () {
      return create.call((self['usedDevice'] = this));
    };
  });
  // Each note is finished before it is judged, or its caret would count as ink.
  const expectInk = async (text, spot, leaning) => {
    await phone.stick(text, spot);
    await phone.lookAt(spot, 0.4);
    await expect.poll(async () => (await phone.paper())?.inkLeans).toBe(leaning);
  };
  await phone.startAr();
  await expectInk('L', phone.wall(0), 'left and down');
  expect(await worker.evaluate(() => (self['usedDevice']?.destroy(), 'usedDevice' in self))).toBe(true);
  await expectInk('F', phone.on('TABLE'), 'left and up');
});
