import { SOFTWARE_WEBGPU, quickLaunchOptions } from '../drivers/browser.ts';
import { expect, test } from '../drivers/fixtures.ts';

test.use({ launchOptions: quickLaunchOptions(SOFTWARE_WEBGPU) });

for (const field of ['sdf', 'mtsdf']) {
  test(`an ${field} from WebGPU is within 1/255 of the CPU's, from one dispatch`, async ({ lab }) => {
    for (const sample of [
      { font: 'latin', every: 21, count: 210 },
      { font: 'japanese', every: 310, count: 50 },
      { font: 'devanagari', every: 1, count: 120, fontSize: 20, spread: 2 },
      { font: 'variable', every: 6, count: 60, fontSize: 64, spread: 8.3 },
    ]) {
      const { worst, inside, ...rest } = await lab('gpu-fields', 'compareBackends', { field, ...sample });
      expect(rest, sample.font).toMatchObject({ backend: 'webgpu', dispatches: 1 });
      expect(worst, sample.font).toBeLessThanOrEqual(1);
      expect(inside).toBeGreaterThan(2000);
    }
  });
}

// Progress is reported, and so work is dispatched, every 512 glyphs.
const THREE_BATCHES = { font: 'latin', count: 1300, fontSize: 12, spread: 2 };

test('later dispatches use the buffers of the first', async ({ lab }) => {
  const { dispatches, buffers, backend } = await lab('gpu-fields', 'compareBackends', THREE_BATCHES);
  expect([backend, dispatches]).toEqual(['webgpu', 3]);
  expect(buffers).toBeLessThan(2 * 6);
});

test('a lost device, a failed dispatch or a wrong shader loses no glyph', async ({ lab }) => {
  for (const mishap of [
    'lost between dispatches',
    'lost while reading back',
    'invalid dispatch',
    'shader refused',
    'shader miscompiled',
  ]) {
    const { backend, worst } = await lab('gpu-fields', 'compareBackends', { ...THREE_BATCHES, mishap });
    expect(backend, mishap).toBe('cpu');
    expect(worst, mishap).toBeLessThanOrEqual(1);
  }
});

test('work is cut to the device’s limits, and a glyph too large for any dispatch does not end it', async ({ lab }) => {
  const sample = { font: 'latin', count: 40, fontSize: 160, spread: 8, mishap: 'small limits' };
  const { backend, worst, dispatches, mostWorkgroups } = await lab('gpu-fields', 'compareBackends', {
    ...sample,
    field: 'mtsdf',
  });
  expect(backend).toBe('webgpu');
  expect(worst).toBeLessThanOrEqual(1);
  expect(dispatches).toBeGreaterThan(5);
  expect(mostWorkgroups).toBeLessThanOrEqual(300);
});

test('left to itself, the engine prefers the CPU to a software adapter', async ({ lab }) => {
  expect(await lab('gpu-fields', 'automaticBackend')).toBe('cpu');
});
