// A static host whose build names a relay at another origin.
import { expect } from '@playwright/test';
import { readRelayAddress } from '../../build/named-relay.ts';
import { join, share, test } from '../drivers/household-in-browsers.ts';
import { buildAgain } from '../drivers/second-build.ts';
import { serve } from '../drivers/server.ts';

test('a static host shares through the relay that its build names', { tag: '@slow' }, async ({ home }, testInfo) => {
  expect(() => readRelayAddress('relay.example.org')).toThrow(/must be an address such as/);
  const folder = testInfo.outputPath('app');
  process.env.HERENOTE_RELAY = home.relay.url.slice(0, -1);
  await buildAgain(folder, {}).finally(() => delete process.env.HERENOTE_RELAY);
  const site = await serve(folder);
  const [ours, theirs] = [await home.desktop(), await home.desktop()];
  for (const each of [ours, theirs]) each.url = site.url;

  await ours.open();
  await ours.addInPreview('tea');
  const link = await share(ours);
  expect(link).toContain(`${site.url}#join=`);
  await join(theirs, link);
  await theirs.expectNotes(['tea']);
  site.stop();
});
