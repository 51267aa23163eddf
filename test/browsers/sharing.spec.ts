import { startRelayProcess } from '../drivers/relay-process.ts';
import { expect, test } from './drivers/fixtures.ts';

const onLocalhost = ({ port }) => `http://localhost:${port}/`;

test('a room is shared, and joined at an address that has none of its notes', async ({ tab }) => {
  const untilShared = () => expect.poll(() => tab.textsOf('.share-status')).toEqual(['Shared']);
  let relay = await startRelayProcess();
  try {
    await tab.open(onLocalhost(relay));
    await tab.startNote();
    await tab.type('fuse box');
    await tab.press('Done');
    await tab.press('Menu');
    await tab.press('Share this room');
    await untilShared();
    const link = await tab.evaluate(() => document.querySelector<HTMLInputElement>('.link-row input').value);
    await relay.stop();

    relay = await startRelayProcess({ folder: relay.folder });
    await tab.open(onLocalhost(relay) + new URL(link).hash);
    await tab.press('Join');
    await untilShared();
    await tab.press('All notes');
    await expect.poll(() => tab.textsOf('.notes .words')).toEqual(['fuse box']);
  } finally {
    await tab.send('navigate', { url: 'about:blank' });
    await relay.stop();
  }
});
