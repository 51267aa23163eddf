// Sharing, joining, leaving and withdrawing, as a person does them.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { paste } from '../../src/commands/editor/paste.ts';
import { DAY_MS } from '../../src/notes/note.ts';
import { markerIdOf } from '../../src/notes/notebook.ts';
import { linkToRoom } from '../../src/notes/room-link.ts';
import { jpegOf } from '../drivers/notebooks.ts';
import { household, until } from '../drivers/household.ts';
import { newFolder } from '../drivers/relay.ts';

const storedIn = (folder: string) => Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))));

test('a room that is not shared sends nothing, and does not load the code for it', async () => {
  const home = await household();
  const { ours } = await home.pair();
  const alone = home.member();
  alone.app.addNote('private');
  expect(alone.sharing).toBeUndefined();

  ours.app.steps.createRoom();
  const appends = () => ours.requests.filter(({ type }) => type === 'append').length;
  const before = appends();
  ours.app.addNote('private');
  ours.app.notebook.open(ours.app.notebook.rooms.value[0]);
  await ours.untilShared();
  expect(appends()).toBe(before);
  expect(ours.socketCount).toBe(1);
});

test('notes, the name and the roll travel, and the relay holds no word and no key', async () => {
  const home = await household();
  const ours = home.member();
  const roll = { intro: 'a', title: 'Marmalade', heading: 'c', crawl: 'd' };
  ours.app.addNote('quinces');
  ours.app.steps.renameRoom(ours.room, 'Pantry');
  ours.app.steps.setRoll(ours.room, roll);
  const theirs = await home.member().join(await ours.share());
  expect(theirs.app.texts).toEqual(['quinces']);
  expect(theirs.app.roomNames).toEqual(['Pantry']);
  expect(theirs.room.details.value.roll).toEqual(roll);

  const secret = ours.room.local.share.value.code.slice(1, 33);
  const seen = Buffer.concat([storedIn(home.relay.folder), Buffer.from(home.relay.logged.join())]);
  for (const hidden of ['quinces', 'Pantry', 'Marmalade', ours.room.id, secret, Buffer.from(secret, 'hex')])
    expect(seen.includes(hidden)).toBe(false);
});

test('neither the marker nor an export carries a key, and the marker opens the room on every device', async () => {
  const home = await household();
  const ours = home.member();
  ours.app.addNote('milk');
  const theirs = home.member();
  await theirs.app.import(await ours.app.export());
  await theirs.join(await ours.share());
  expect(theirs.room.id).not.toBe(ours.room.id);
  expect(theirs.app.notebook.roomOfMarker(ours.room.id)).toBe(theirs.room);
  expect(linkToRoom(home.relay.url, markerIdOf(theirs.room))).toBe(`${home.relay.url}#room=${ours.room.id}`);
  expect(JSON.stringify((await ours.app.archive()).contents)).not.toContain(ours.room.local.share.value.code);
});

test('two devices that have the same room by an import make two shares of it', async () => {
  const home = await household();
  const [ours, theirs] = [home.member(), home.member()];
  ours.app.addNote('milk');
  await theirs.app.import(await ours.app.export());
  const links = [await ours.share(), await theirs.share()];
  expect(links[0]).not.toBe(links[1]);
  expect(await theirs.open(links[0])).toMatchObject({ kind: 'offer', relative: undefined });
});

test('joining and leaving keep the other rooms, and leaving keeps a copy that goes its own way', async () => {
  const home = await household();
  const ours = home.member();
  ours.app.addNote('milk');
  const theirs = home.member();
  theirs.app.addNote('diary');
  await theirs.join(await ours.share());
  theirs.sharing.leave(theirs.room);
  theirs.app.addNote('afterwards');
  await until(() => expect(theirs.socketCount).toBe(0));
  await theirs.restart();
  const texts = theirs.app.notebook.rooms.value.map((room) => room.notes.value.map(({ text }) => text));
  expect(texts).toEqual([['milk', 'afterwards'], ['diary']]);

  theirs.app.steps.deleteRoom(theirs.room);
  theirs.app.steps.emptyBin();
  expect((await home.member().join(ours.link())).app.texts).toEqual(['milk']);
});

test('a link that is opened twice adds no second room', async () => {
  const { theirs, link } = await (await household()).pair();
  expect(await theirs.open(link)).toEqual({ kind: 'asking' });
  expect(theirs.app.announcement).toMatch(/on this device already/);
  expect(theirs.app.roomNames).toHaveLength(1);
});

test('a link to read follows the room, changes nothing in it, and can be exchanged for one to edit', async () => {
  const home = await household();
  const { ours, id, link } = await home.pair('- [ ] milk');
  const reader = await home.member().join(ours.link('read'));
  expect(reader.link('edit')).toBeUndefined();
  reader.app.editor.start(undefined);
  expect(reader.app.announcement).toMatch(/only to read/);
  reader.app.steps.tick(reader.room, reader.room.note(id), 0);
  reader.app.steps.deleteNote(reader.room, id);
  ours.app.addNote('eggs');
  await reader.untilTexts('- [ ] milk', 'eggs');
  expect(reader.requests.filter(({ type }) => ['append', 'putPart'].includes(type))).toEqual([]);

  await reader.join(link);
  reader.app.addNote('tea');
  await ours.untilTexts('- [ ] milk', 'eggs', 'tea');
  expect(reader.app.roomNames).toHaveLength(1);
});

test('a room that may only be read takes nothing that is pasted, and says so', async () => {
  const home = await household();
  const { ours, id } = await home.pair('milk');
  const { app } = await home.member().join(ours.link('read'));
  app.editor.open(id);
  await paste(app.commands, { files: [new File(['a'], 'a.png')], text: '', html: '' });
  expect(app.announcement).toMatch(/only to read/);
  expect(app.texts).toEqual(['milk']);
});

test('an export of a room that may only be read is imported beside it', async () => {
  const home = await household();
  const { ours } = await home.pair();
  const reader = await home.member().join(ours.link('read'));
  await reader.app.import(await reader.app.export());
  const rooms = reader.app.notebook.rooms.value.map((room) => [room.role.value, room.notes.value.length]);
  expect(rooms).toEqual([
    ['read', 1],
    [undefined, 1],
  ]);
});

test('withdrawn links stop working, and a device that gets the new one merges what it wrote meanwhile', async () => {
  const home = await household();
  const { ours, theirs, link } = await home.pair();
  const toRead = ours.link('read');
  await ours.sharing.end(ours.room, 'withdrawn');
  ours.app.addNote('a secret');
  await ours.untilShared();
  await until(() => expect(theirs.app.notices[0]).toMatch(/link withdrawn. This device keeps its copy/));
  expect(ours.app.notices).toEqual([]);
  expect(theirs.app.texts).toEqual(['milk']);
  for (const old of [link, toRead])
    expect(await home.member().open(old)).toMatchObject({ words: expect.stringMatching(/withdrawn/) });

  theirs.app.addNote('meanwhile');
  await theirs.join(ours.link());
  for (const each of [ours, theirs]) await each.untilTexts('milk', 'a secret', 'meanwhile');
  expect(theirs.app.roomNames).toHaveLength(1);
});

test('the link to read can be withdrawn alone: writers stay, even one who was away, and the link to edit still joins', async () => {
  const home = await household();
  const { ours, theirs, link } = await home.pair();
  const toRead = ours.link('read');
  const reader = await home.member().join(toRead);
  theirs.setOnline(false);
  theirs.app.addNote('while away');
  await ours.sharing.end(ours.room, 'renewed');
  await ours.untilShared();
  theirs.setOnline(true);
  await ours.untilTexts('milk', 'while away');
  await until(() => expect(reader.room.local.ending.value).toBe('withdrawn'));
  expect(reader.app.texts).toEqual(['milk']);
  expect(await home.member().open(toRead)).toMatchObject({ kind: 'failed' });
  for (const working of [link, ours.link('read')])
    await (await home.member().join(working)).untilTexts('milk', 'while away');
});

test('stopping erases the relay’s copy, and no device sends it again or loses its own', async () => {
  const home = await household();
  const { ours, theirs, link } = await home.pair();
  const { sealed } = ours.requests.find(({ type }) => type === 'append').body.record;
  expect(storedIn(home.relay.folder).includes(sealed)).toBe(true);
  theirs.setOnline(false);
  await ours.sharing.end(ours.room, 'stopped');
  theirs.setOnline(true);
  await until(() => expect(theirs.app.notices[0]).toMatch(/no longer shared/));
  expect(storedIn(home.relay.folder).includes(sealed)).toBe(false);
  expect([ours.app.texts, theirs.app.texts]).toEqual([['milk'], ['milk']]);
  expect(await home.member().open(link)).toMatchObject({ words: expect.stringMatching(/no longer shared/) });
});

test('without a connection, stopping says that the links still work', async () => {
  const { ours } = await (await household()).pair();
  ours.setOnline(false);
  await ours.untilStalled('unreachable');
  await ours.sharing.end(ours.room, 'stopped');
  expect(ours.app.notices[0]).toMatch(
    /Nothing was stopped or withdrawn, and the links still work. The server could not be reached/,
  );
  expect(ours.room.role.value).toBe('edit');
});

test('a link that is cut short or changed anywhere says so, and never joins without its key', async () => {
  const home = await household();
  const { link } = await home.pair();
  const newcomer = home.member();
  const start = link.indexOf('=') + 1;
  for (let at = start; at < link.length; at++) {
    const changed = link.slice(0, at) + (link[at] === '0' ? '1' : '0') + link.slice(at + 1);
    for (const bad of [link.slice(0, at), changed])
      expect((await newcomer.open(bad)).words).toMatch(/cut short or mistyped/);
  }
  expect(newcomer.requests).toEqual([]);
  expect(await newcomer.open(`Here it is: ${link.toUpperCase()}.`)).toMatchObject({ kind: 'offer' });
});

test('a link for another server says so, and one whose server has been emptied stores no blank room', async () => {
  const home = await household();
  const { ours, theirs, link } = await home.pair();
  const stranger = (await household()).member();
  expect((await stranger.open(link)).words).toMatch(/for another server/);

  for (const each of [ours, theirs]) each.close();
  await home.restartRelay(newFolder());
  const newcomer = home.member();
  const stored = [...newcomer.app.log];
  expect((await newcomer.open(link)).words).toMatch(/does not have this room now/);
  expect(newcomer.app.log).toEqual(stored);
});

test('beyond loopback, sharing asks for the host’s token, and joining does not', async () => {
  const home = await household({ isBehindProxy: true, token: 'open sesame, and more' });
  const ours = home.member();
  ours.app.addNote('milk');
  await ours.app.commands.sharing.shareRoom();
  expect(ours.sharing.attempt.value.kind).toBe('needs-token');
  await ours.sharing.share(ours.room, 'a guess');
  expect(ours.sharing.attempt.value.kind).toBe('wrong-token');
  expect(ours.room.hasBeenShared).toBe(false);
  await ours.sharing.share(ours.room, 'open sesame, and more');
  await ours.untilShared();
  await home.restartRelay(newFolder());
  ours.app.addNote('eggs');
  await ours.untilShared();
  await (await home.member().join(ours.link())).untilTexts('milk', 'eggs');
});

test('each sees who else has the room open, by the name that they chose', async () => {
  const { ours, theirs } = await (await household()).pair();
  const names = () => ours.sync.others.value.map(({ name }) => name);
  const shared = theirs.room;
  theirs.app.commands.settings.ownName.value = 'Kitchen tablet';
  await until(() => expect(names()).toEqual(['Kitchen tablet']));
  theirs.app.steps.createRoom();
  await until(() => expect(names()).toEqual([]));
  theirs.app.notebook.open(shared);
  await until(() => expect(names()).toEqual(['Kitchen tablet']));
  theirs.close();
  await until(() => expect(names()).toEqual([]));
});

test('another’s notes are new or changed until they are opened or the list has shown them, across a restart', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  const news = () => Object.fromEntries(theirs.room.local.news.value);
  expect(news()).toEqual({});
  const added = ours.app.addNote('eggs');
  ours.room.setText(id, 'oat milk');
  await theirs.untilTexts('oat milk', 'eggs');
  await theirs.restart();
  expect(news()).toEqual({ [id]: 'changed', [added]: 'new' });
  expect(ours.room.local.news.value.size).toBe(0);

  theirs.app.editor.open(id);
  theirs.app.navigation.toggleSheet('notes');
  expect(news()).toEqual({ [added]: 'new' });
  theirs.app.navigation.closeSheet();
  expect(news()).toEqual({});
});

test('what was erased or moved away before a room was shared reaches nobody', async () => {
  const home = await household();
  const ours = home.member();
  const { room, steps } = ours.app;
  const moved = ours.app.addNote('diary');
  steps.deleteNote(room, ours.app.addNote('password'));
  steps.emptyBin();
  steps.createRoom();
  steps.moveNote(room.note(moved), room, ours.room);
  const theirs = await home.member().join(await ours.share());
  expect(theirs.room.doc.getMap('notes').toJSON()).toEqual({});
});

test('a link that claims the history of a room which is in another share cannot take that room over', async () => {
  const { ours, theirs } = await (await household()).pair();
  const origin = theirs.room.doc.getMap('origin');
  const lineage = origin.get('lineage');
  theirs.sharing.leave(theirs.room);
  const link = await theirs.share();
  origin.set('lineage', lineage);
  await theirs.untilShared();
  expect(await ours.open(link)).toMatchObject({ invitation: { lineage }, relative: undefined });
});

test.each(['the one who withdrew it', 'the one who was away'])(
  'a withdrawal of the link to read outlasts an emptied relay, if %s connects first',
  async (first) => {
    const home = await household();
    const { ours, theirs, link } = await home.pair();
    theirs.setOnline(false);
    await ours.sharing.end(ours.room, 'renewed');
    await ours.untilShared();
    ours.setOnline(false);
    await ours.untilStalled('unreachable');
    await home.restartRelay(newFolder());
    for (const [index, member] of (first.includes('withdrew') ? [ours, theirs] : [theirs, ours]).entries()) {
      member.app.addNote(`note ${index}`);
      member.setOnline(true);
      await member.untilShared();
    }
    for (const each of [ours, theirs]) await each.untilTexts('milk', 'note 0', 'note 1');
    expect(theirs.link('read')).toBe(ours.link('read'));
    await (await home.member().join(link)).untilTexts('milk', 'note 0', 'note 1');
  },
);

test('if the answer to a withdrawal is lost, the room still goes on under its new link', async () => {
  const home = await household();
  const { ours, link } = await home.pair();
  await ours.untilShared();
  ours.tamper = (message) => {
    if (ours.requests.at(-1).type !== 'end') return [message];
    ours.setOnline(false);
    return [];
  };
  await ours.sharing.end(ours.room, 'withdrawn');
  expect(ours.app.notices[0]).toMatch(/before the server answered/);
  ours.tamper = (message) => [message];
  ours.setOnline(true);
  await until(() => expect(ours.link()).toMatch(new RegExp(`^(?!${link})http`)));
  await ours.untilShared();
  await (await home.member().join(ours.link())).untilTexts('milk');
});

test('a month after leaving, a copy is an ordinary room, with its pictures and without the key', async () => {
  const { theirs, id } = await (await household()).pair();
  theirs.room.addPicture('cat', jpegOf(8));
  theirs.room.setText(id, '![](photo:cat)');
  const { code } = theirs.room.local.share.value;
  theirs.sharing.leave(theirs.room);
  await theirs.restart();
  expect(theirs.room.hasBeenShared).toBe(true);
  await theirs.restart(theirs.app.tidied(Date.now() + 31 * DAY_MS));
  expect([theirs.room.hasBeenShared, theirs.room.picture('cat')]).toEqual([false, jpegOf(8)]);
  expect(Buffer.concat(theirs.app.log.map(({ update }) => update)).includes(code)).toBe(false);
});

test.each([
  ['deleted', ({ app, room }, id) => app.steps.deleteNote(room, id)],
  ['moved or erased', ({ room }, id) => room.eraseNotes([id])],
])('whoever has a note open is told that it was %s, and can bring it back', async (what, takeAway) => {
  const { ours, theirs, id } = await (await household()).pair();
  theirs.app.editor.open(id);
  theirs.app.typeKeys(' and tea');
  await ours.untilTexts('milk and tea');
  takeAway(ours, id);
  await until(() => expect(theirs.app.notices).toEqual([`Someone has ${what} the note that you had open.`]));
  theirs.app.answerNotice('Bring it back');
  await ours.untilTexts('milk and tea');
});
