import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { HEALTH_PATH } from '../../../src/sharing/protocol/messages.ts';
import { newKeys, openWriter } from '../../drivers/relay-device.ts';
import { newFolder } from '../../drivers/relay.ts';

test('the dev server has a relay', async () => {
  const server = await createServer({
    cacheDir: newFolder(),
    logLevel: 'silent',
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null },
  });
  onTestFinished(() => server.close());
  const [url] = (await server.listen()).resolvedUrls.local;
  expect((await (await fetch(url + HEALTH_PATH)).json()).isHealthy).toBe(true);
  const keys = await newKeys();
  expect(await (await openWriter(url, keys)).append(keys.record())).toBe(1);
});
