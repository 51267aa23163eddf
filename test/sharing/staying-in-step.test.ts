// Lines that drop, relays that forget, and devices that restart.
import { cpSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { stateLabel, stateWords } from '../../src/commands/sharing/sharing-words.ts';
import { DAY_MS } from '../../src/notes/note.ts';
import { household, until, type Member } from '../drivers/household.ts';
import { newFolder } from '../drivers/relay.ts';

afterEach(() => void vi.useRealTimers());

const appendsOf = ({ requests }: Member) =>
  requests.filter(({ type }) => type === 'append').map(({ body }) => body.record);

test('“Shared” waits until the relay has stored the change', async () => {
  const { ours } = await (await household()).pair();
  ours.loses = ({ type }) => type === 'append';
  const sentBefore = appendsOf(ours).length;
  ours.app.addNote('eggs');
  expect(ours.state.kind).toBe('sending');
  await until(() => expect(appendsOf(ours).length).toBeGreaterThan(sentBefore));
  expect(ours.state.kind).toBe('sending');
});

test('edits made offline are listed as not sent, also after a restart, and then flow once', async () => {
  const { ours, theirs, id } = await (await household()).pair('milk and tea');
  theirs.app.addNote('untouched');
  await ours.untilTexts('milk and tea', 'untouched');
  await until(() =>
    expect(ours.progress.get(ours.room.id)?.cursor.number).toBe(appendsOf(ours).length + appendsOf(theirs).length),
  );
  ours.setOnline(false);
  await ours.untilStalled('unreachable');
  ours.room.setText(id, 'milk');
  const added = ours.app.addNote('eggs');
  theirs.room.setText(id, 'oat milk and tea');

  await ours.restart();
  await ours.untilStalled('unreachable');
  expect([...ours.sync.unsentNotes.value]).toEqual([id, added]);
  expect(stateLabel(ours.state, 2)).toBe('2 notes not sent');
  expect(stateWords(ours.state, 2)).toMatch(/2 notes wait on this device. The server cannot be reached/);

  ours.setOnline(true);
  for (const each of [ours, theirs]) await each.untilTexts('oat milk', 'untouched', 'eggs');
  await ours.untilShared();
  const sent = appendsOf(ours).length;
  await ours.restart();
  await ours.untilShared();
  expect(appendsOf(ours)).toHaveLength(sent);
});

test('an emptied relay deletes nothing, and is filled again', async () => {
  const home = await household();
  const { ours, theirs, link } = await home.pair();
  await home.relay.stop();
  ours.app.addNote('eggs');
  theirs.app.addNote('tea');
  await home.restartRelay(newFolder());
  for (const each of [ours, theirs]) await each.untilTexts('milk', 'eggs', 'tea');
  for (const each of [ours, theirs]) await each.untilShared();
  await (await home.member().join(link)).untilTexts('milk', 'eggs', 'tea');
});

test('a relay restored from a backup is brought up to date, even if its log has grown as long again', async () => {
  const home = await household();
  const { ours, theirs, link } = await home.pair();
  const backup = newFolder();
  await home.relay.stop();
  cpSync(home.relay.folder, backup, { recursive: true });
  theirs.setOnline(false);
  await home.restartRelay();
  ours.app.addNote('after the backup');
  await ours.untilShared();
  ours.setOnline(false);

  await home.restartRelay(backup);
  theirs.setOnline(true);
  for (const word of ['one', 'two', 'three']) {
    theirs.app.addNote(word);
    await theirs.untilShared();
  }
  ours.setOnline(true);
  const newcomer = await home.member().join(link);
  for (const each of [ours, theirs, newcomer]) await each.untilTexts('milk', 'after the backup', 'one', 'two', 'three');
});

test('a change that this device’s storage has lost is fetched again', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  theirs.room.setText(id, 'milk, eggs');
  await ours.untilTexts('milk, eggs');
  const lost = ours.app.log.findLast(({ isLocal }) => !isLocal);
  theirs.room.setText(id, 'milk, eggs, tea');
  await ours.untilTexts('milk, eggs, tea');
  await ours.restart(ours.app.log.filter((update) => update !== lost));
  await ours.untilTexts('milk, eggs, tea');
  ours.room.setText(id, 'milk, eggs, tea, jam');
  await theirs.untilTexts('milk, eggs, tea, jam');
});

test('if an own change is lost before it was sent, the later ones still go', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  ours.setOnline(false);
  ours.room.changeNote(id, { paper: 'blue' });
  const lost = ours.app.log.findLast(({ isLocal }) => !isLocal);
  ours.app.addNote('eggs');
  await ours.restart(ours.app.log.filter((update) => update !== lost));
  ours.setOnline(true);
  for (const each of [ours, theirs]) await each.untilTexts('milk', 'eggs');
});

test('a long log is compacted, and both a newcomer and a device that was away get all of it', async () => {
  const home = await household();
  const { ours, theirs, id, link } = await home.pair();
  theirs.setOnline(false);
  theirs.app.addNote('while away');
  for (let count = 0; appendsOf(ours).filter(({ covers }) => covers).length < 2; count++) {
    ours.room.setText(id, `reading ${count}`);
    await new Promise((resolve) => {
      const stop = ours.sync.state.subscribe(({ kind }) => kind === 'shared' && queueMicrotask(() => resolve(stop())));
    });
  }
  const [last] = ours.app.texts;
  const newcomer = home.member();
  let recordsRead = 0;
  newcomer.tamper = (message) => {
    recordsRead += message.body?.records?.length ?? 0;
    return [message];
  };
  await newcomer.join(link);
  expect(recordsRead).toBeLessThan(5);
  theirs.setOnline(true);
  for (const each of [ours, theirs, newcomer]) await each.untilTexts(last, 'while away');
});

test('a change too long for one message gets across lines that drop every few parts, while the writing goes on', async () => {
  const { ours, theirs, id } = await (await household({ limits: { roomBytes: 400_000 } })).pair('m');
  for (const [member, wanted] of [
    [ours, 'putPart'],
    [theirs, 'getPart'],
  ] as const) {
    let count = 0;
    member.loses = ({ type }) => {
      if (type !== wanted || ++count % 3 !== 0) return false;
      for (const isOnline of [false, true]) member.setOnline(isOnline);
      if (member === ours) ours.room.setText(id, count > 3 ? 'milk' : 'mi');
      return true;
    };
  }
  const long = '長'.repeat(90_000);
  ours.app.addNote(long);
  await theirs.untilTexts('milk', long);
});

test('a lone idle device stays connected, and one whose relay falls silent connects again with more patience', async () => {
  const ours = (await household()).member();
  ours.app.addNote('milk');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  await ours.share();
  const count = (wanted: string) => ours.requests.filter(({ type }) => type === wanted).length;
  let answers = 0;
  ours.tamper = (message) => (answers++, [message]);
  for (let pings = 1; pings <= 6; pings++) {
    const before = { answers, requests: ours.requests.length };
    await vi.advanceTimersByTimeAsync(20_500);
    await until(() => expect(answers - before.answers).toBe(ours.requests.length - before.requests));
  }
  expect(count('ping')).toBeGreaterThanOrEqual(4);
  expect(count('hello')).toBe(2);

  ours.loses = ({ type }) => type === 'append';
  ours.app.addNote('eggs');
  await until(() => expect(count('append')).toBe(2));
  await vi.advanceTimersByTimeAsync(16_000);
  await until(() => expect(count('append')).toBe(3));
  await vi.advanceTimersByTimeAsync(20_000);
  expect(ours.state.kind).toBe('sending');
  expect(count('hello')).toBe(3);
});

test('a device that has been put away for months wipes what is still erased, and not what has come back', async () => {
  const { ours, theirs, id } = await (await household()).pair('boiler code');
  const gone = ours.app.addNote('quinces');
  await theirs.untilTexts('boiler code', 'quinces');
  const note = ours.room.note(id);
  ours.room.eraseNotes([id, gone]);
  await theirs.untilTexts();
  await until(() => expect(theirs.progress.get(theirs.room.id)?.cursor).toBeDefined());
  theirs.setOnline(false);
  await theirs.restart(theirs.app.tidied(Date.now() - 90 * DAY_MS));
  ours.room.putNotes([note]);
  await ours.untilShared();

  await theirs.restart();
  theirs.setOnline(true);
  await until(() => expect(ours.room.records.record(gone).toJSON().text).toBe(''));
  expect([ours.app.texts, theirs.app.texts]).toEqual([['boiler code'], ['boiler code']]);
});

const MISHAPS = ['write', 'write', 'cut', 'mend', 'restart', 'restartRelay', 'emptyRelay', 'breathe'];

test('through any series of cuts, restarts and emptied relays, every word reaches every device once', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.constantFrom(...MISHAPS), fc.nat(1)), { minLength: 12, maxLength: 20 }),
    async (steps) => {
      const home = await household();
      const { ours, theirs, id, link } = await home.pair('start');
      const words = ['start'];
      for (const [mishap, who] of steps) {
        const member = [ours, theirs][who];
        if (mishap === 'write') {
          words.push(String.fromCodePoint(0x4e00 + words.length));
          member.room.setText(id, `${member.app.texts[0]} ${words.at(-1)}`);
        }
        if (mishap === 'cut' || mishap === 'mend') member.setOnline(mishap === 'mend');
        if (mishap === 'restart') await member.restart();
        if (mishap === 'restartRelay') await home.restartRelay();
        if (mishap === 'emptyRelay') await home.restartRelay(newFolder());
        if (mishap === 'breathe') await until(() => expect(['shared', 'stalled']).toContain(member.state.kind));
      }
      const expectAll = (member: Member) =>
        until(() => expect(member.app.texts[0].split(' ').toSorted()).toEqual(words.toSorted()));
      // A device cannot know at once that its relay has gone.
      await home.restartRelay();
      for (const each of [ours, theirs]) await each.restart();
      for (const each of [ours, theirs]) each.setOnline(true);
      for (const each of [ours, theirs]) await expectAll(each).then(each.untilShared);
      const newcomer = await home.member().join(link);
      await expectAll(newcomer);
      for (const each of [ours, theirs, newcomer]) each.close();
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 4), endOnFailure: true });
}, 1_000_000);
