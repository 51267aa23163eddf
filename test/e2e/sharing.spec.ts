// Sharing with real browsers, their storage and the built relay. test/sharing/ has the many cases.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { compose, yawPose } from '../../src/space/pose.ts';
import { App } from '../drivers/app.ts';
import { expectAccessible } from '../drivers/axe.ts';
import { ON_DESKTOP, test as onStaticHost } from '../drivers/fixtures.ts';
import { join, linkBoxOf, share, statusOf, test, untilShared } from '../drivers/household-in-browsers.ts';
import { startRelayProcess } from '../drivers/relay-process.ts';
import { walkRound } from '../drivers/rooms/index.ts';
import { exportOf, plantDatabase, readStoredFixture, unpackExport } from '../drivers/stored.ts';
import { findUnreachable } from './zoom-reach.ts';

const NEWS_BLUE = [18, 79, 204];
const SLOW = { tag: '@slow' };

async function edit(app: App, words: string) {
  await app.press('All notes');
  await app.press(new RegExp(`^Edit “.*${words}`));
}

/** Two desktops with one note, which shows in their previews. */
async function pair(home, text: string) {
  const [ours, theirs] = [await home.desktop(), await home.desktop()];
  await ours.open();
  await ours.addInPreview(text);
  const link = await share(ours);
  await ours.press('Close');
  await join(theirs, link);
  return { ours, theirs, link };
}

/** How many pixels have the blue of the mark on a note that is news. */
async function markedPixels(app: App) {
  const { data } = await app.picture();
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    if (NEWS_BLUE.every((part, channel) => Math.abs(data[at + channel] - part) < 12)) count++;
  return count;
}

test('two people write in one note, one of them through an input method, and each undoes only their own', async ({
  home,
}) => {
  const { ours, theirs } = await pair(home, 'tea');
  expect(theirs.page.url()).toBe(home.relay.url);
  await expect(statusOf(ours)).toHaveText('Shared · Someone else is here');
  for (const each of [ours, theirs]) await edit(each, 'tea');

  const keyboard = await ours.page.context().newCDPSession(ours.page);
  const compose = (text: string) =>
    keyboard.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await compose('に');
  await expect(theirs.editor).toHaveValue('teaに');
  await theirs.editor.press('Home');
  await theirs.editor.pressSequentially('green ');
  await untilShared(theirs);
  await compose('にほん');
  await keyboard.send('Input.insertText', { text: '日本' });
  for (const each of [ours, theirs]) await expect(each.editor).toHaveValue('green tea日本');

  await theirs.press('Undo');
  for (const each of [ours, theirs]) await expect(each.editor).toHaveValue('tea日本');
});

test(
  'a note that another has changed is marked on its paper and in the list, until it has been seen',
  SLOW,
  async ({ home }) => {
    const { ours, theirs } = await pair(home, 'tea');
    expect(await markedPixels(theirs)).toBe(0);
    await edit(ours, 'tea');
    await ours.write('green tea');
    await expect.poll(() => markedPixels(theirs)).toBeGreaterThan(0);
    await theirs.press('All notes');
    await expect(theirs.page.getByRole('listitem')).toHaveText(/green tea Changed/);
    await theirs.press('Close');
    await expect.poll(() => markedPixels(theirs)).toBe(0);
  },
);

test(
  'with the relay killed, “Saved” stays and “Shared” goes, and a second tab sends what the first left',
  SLOW,
  async ({ home }) => {
    const { ours, theirs } = await pair(home, 'tea');
    const tab = new App(await ours.page.context().newPage(), ours.url);
    await tab.open();
    await home.relay.stop('SIGKILL');
    await ours.page.bringToFront();
    await edit(ours, 'tea');
    await ours.write('green tea');
    await expect(statusOf(ours)).toHaveText('1 note not sent');
    await ours.sees('Not sent yet');
    await ours.page.close();

    home.relay = await startRelayProcess(home.relay);
    await untilShared(tab);
    await theirs.expectNotes(['green tea']);
  },
);

test('a second phone finds the notes by looking round, with the first one gone', SLOW, async ({ home }) => {
  const first = await home.phone();
  await first.open();
  const room = await first.enterRoom({ seed: 1 });
  await first.lookAt(first.spot('shelves'), 1.5);
  await first.startAr();
  await first.showCamera(walkRound(room, 12, 2.4));
  const notes = [
    await first.stick('lent to Sam', first.spot('shelves')),
    await first.stick('rehang', first.spot('picture')),
  ];
  await first.leaveAr();
  const link = await share(first);
  await first.page.close();

  const second = await home.phone();
  await join(second, link);
  await second.enterRoom({ seed: 1 });
  await second.lookAt(second.spot('plainWall'), 0.6);
  await second.startAr();
  await expect(second.finder.getByRole('img')).toHaveCount(2);
  const aside = yawPose(0.05, [0.15, 0.05, 0]);
  const path = walkRound(room, 12, 3).map(({ time, pose }) => ({ time, pose: compose(pose, aside) }));
  expect(await second.showCamera(path, () => second.finder.isHidden())).toBeDefined();
  for (const { spot } of notes) await second.expectNoteAt(spot, 0.03);
});

test(
  'the rooms of the first release are shared whole, and are whole after the next start on both devices',
  SLOW,
  async ({ home }) => {
    const [ours, theirs] = [await home.desktop(), await home.desktop()];
    const fixture = unpackExport(readFileSync('test/fixtures/v1/export.zip'));
    await ours.page.clock.setSystemTime('2026-12-21');
    await plantDatabase(ours, readStoredFixture('v1'));
    await ours.open();
    const rooms = fixture.contents.rooms.filter(({ deletedAt }) => deletedAt === undefined);
    for (const { name = 'My room' } of rooms) {
      await ours.press(/^Rooms:/);
      await ours.press(new RegExp(`^${name} \\d`));
      await join(theirs, await share(ours));
    }
    for (const each of [ours, theirs]) {
      await each.open();
      const { contents, files } = await exportOf(each);
      expect(contents.rooms).toEqual(expect.arrayContaining(rooms));
      expect([files, contents.photos]).toEqual([fixture.files, fixture.contents.photos]);
    }
  },
);

test('after the links are withdrawn, the new one merges what was written in the copy', SLOW, async ({ home }) => {
  const { ours, theirs, link } = await pair(home, 'jam');
  await statusOf(ours).click();
  await ours.press('Withdraw both links');
  await ours.press('Withdraw them');
  await theirs.sees('has had its link withdrawn');
  await edit(theirs, 'jam');
  await theirs.write('apricot jam');
  await expect(linkBoxOf(ours)).not.toHaveValue(link);
  await untilShared(ours);
  await theirs.open(new URL(await linkBoxOf(ours).inputValue()).hash);
  await theirs.press('Join, and merge them');
  await ours.press('Close');
  await ours.expectNotes(['apricot jam']);
});

test('behind a proxy, sharing asks for the host’s token until it is right', SLOW, async ({ home }) => {
  const token = 'open sesame, and more';
  await home.relay.stop();
  home.relay = await startRelayProcess({ flags: ['--behind-proxy'], env: { HERENOTE_TOKEN: token } });
  const app = await home.phone();
  await app.open();
  await app.choose('Share this room');
  const field = app.page.getByRole('textbox', { name: 'The host’s token' });
  await field.fill('a guess');
  await field.press('Enter');
  await app.sees('That is not this server’s token');
  await expect(field).toBeFocused();
  await field.fill(token);
  await app.press('Use this token');
  await untilShared(app);
});

test('every view of sharing passes axe, and can be reached on a small phone', SLOW, async ({ home }) => {
  const [ours, reader] = [await home.phone(), await home.phone()];
  async function inspect({ page }: App, view: string) {
    await expectAccessible(page, view);
    await page.setViewportSize({ width: 320, height: 568 });
    expect.soft(await page.evaluate(findUnreachable), view).toEqual([]);
  }
  await ours.open();
  await ours.addInPreview('- [ ] tea');
  const link = await share(ours, 'Only to read');
  await inspect(ours, 'the link');
  await reader.open(new URL(link).hash.slice(0, -9));
  await reader.sees('That link is cut short');
  await inspect(reader, 'a bad link');
  await reader.page.getByRole('textbox', { name: 'Link' }).fill(link);
  await reader.press('Open the link');
  await expect(reader.button('Join')).toBeVisible();
  await inspect(reader, 'the offer');
  await reader.press('Join');
  await expect(statusOf(reader)).toHaveText(/^Shared, to read/);
  await reader.press('All notes');
  await expect(reader.page.getByRole('checkbox', { name: 'tea' })).toBeDisabled();
  await reader.press(/^Read/);
  await expect(reader.editor).not.toBeEditable();
  await inspect(reader, 'a note to read');

  await ours.press('Stop sharing');
  await inspect(ours, 'the warning');
  await ours.press('Stop, and erase the server’s copy');
  await expect(linkBoxOf(ours)).toBeHidden();
  await reader.sees('is no longer shared. This device keeps its copy.');
  await expect(reader.editor).toBeEditable();
  await reader.press('Done');
  await expect(reader.button(/^Rooms:/)).toHaveText(/No longer shared/);
  await inspect(reader, 'a copy');
});

onStaticHost.describe(() => {
  onStaticHost.use(ON_DESKTOP);
  onStaticHost(
    'a static host loads no code for sharing until it is asked to, and then says why it cannot',
    async ({ app, site }) => {
      await app.addInPreview('tea');
      expect(site.sent.filter((name) => /sharing|relay|surroundings|views/.test(name))).toEqual([]);
      await app.choose('Share this room');
      await app.sees('has no relay to share through');
      expect(site.sent.filter((name) => /sharing/.test(name))).not.toEqual([]);
      expect(site.missing.splice(0)).toEqual(['/under/a/path/relay/health']);
    },
  );
});
