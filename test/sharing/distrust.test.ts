// A relay that lies, and peers that write what they should not.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as Y from 'yjs';
import { LIMITS } from '../../src/notes/exchange/limits.ts';
import { pictureToken } from '../../src/notes/markdown/markdown.ts';
import { ClockRanges } from '../../src/sharing/document/clock-ranges.ts';
import { Guard } from '../../src/sharing/document/guard.ts';
import { FROM_PEER, receive } from '../../src/sharing/document/receiving.ts';
import { keysOf } from '../../src/sharing/keys.ts';
import { newShare } from '../../src/sharing/link.ts';
import { recordLabel } from '../../src/sharing/protocol/signed.ts';
import { household, until, type Member } from '../drivers/household.ts';
import { Device, jpegOf } from '../drivers/notebooks.ts';

const recordsOf = ({ requests }: Member) =>
  requests.filter(({ type }) => type === 'append').map(({ body }) => body.record);

/** Has each record that reaches a device changed on its way. */
function changeRecords(member: Member, change) {
  member.tamper = (message) => {
    const page = message.page ?? message.body;
    if (page?.records) page.records = page.records.map(change);
    if (message.record) message.record = change(message.record);
    return [message];
  };
}

/** The update by which a peer would make this change to a room. */
function updateOf(room, change: (doc: Y.Doc) => void) {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(room.doc));
  change(doc);
  return Y.encodeStateAsUpdate(doc, Y.encodeStateVector(room.doc));
}

const flipped = (bytes: Uint8Array) => bytes.map((byte, at) => (at === 20 ? byte ^ 1 : byte));

test.each([
  ['altered', (record) => ({ ...record, sealed: flipped(record.sealed) })],
  ['given another signature', (record) => ({ ...record, signature: flipped(record.signature) })],
  ['passed off as a snapshot', (record) => ({ ...record, covers: 0 })],
])('a record that is %s is refused, and a peer then makes up for it', async (_, change) => {
  const { ours, theirs, id } = await (await household()).pair();
  changeRecords(theirs, change);
  theirs.loses = ({ type }) => type === 'fleeting';
  ours.room.setText(id, 'oat milk');
  await theirs.untilStalled('unreadable');
  expect(theirs.app.texts).toEqual(['milk']);
  changeRecords(theirs, (record) => record);
  theirs.loses = () => false;
  await theirs.restart();
  await theirs.untilTexts('oat milk');
  await theirs.untilShared();
});

test('a record from another room is refused, and so is one that a reader has made', async () => {
  const home = await household();
  const other = await home.pair('from elsewhere');
  const { ours, theirs, id } = await home.pair();
  theirs.loses = ({ type }) => type === 'fleeting';
  const reading = await keysOf(ours.sync.forReaders.value);
  const forged = updateOf(ours.room, (doc) => doc.getMap('details').set('name', 'Forged'));
  const sealed = await reading.seal(recordLabel(reading.id, {}), forged);
  const substitutes = [recordsOf(other.ours)[0], { ...recordsOf(ours)[0], sealed }];
  for (const [index, substitute] of substitutes.entries()) {
    changeRecords(theirs, () => substitute);
    ours.room.setText(id, `milk ${index}`);
    await until(() => expect(theirs.progress.get(theirs.room.id)?.unread).toBe(index + 2));
  }
  expect([theirs.app.texts, theirs.app.roomNames]).toEqual([['milk'], ['My room']]);
});

test('a record that is replayed in place of a new one is refused, and the new one then comes in a snapshot', async () => {
  const { ours, theirs, id } = await (await household()).pair('milk and tea');
  const states = [];
  theirs.sync.state.subscribe(({ trouble }) => states.push(trouble));
  changeRecords(theirs, (record) => (record.covers ? record : recordsOf(ours)[0]));
  ours.room.setText(id, 'milk', false);
  await theirs.untilTexts('milk');
  await theirs.untilShared();
  expect(states).toContain('unreadable');
});

test('a change that builds on one which the relay lacks keeps “Shared” away until that comes', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  theirs.loses = ({ type }) => type === 'fleeting';
  const withheld = updateOf(ours.room, (doc) => firstRecord(doc).get('text').insert(4, ' and'));
  Y.applyUpdate(ours.room.doc, withheld, FROM_PEER);
  ours.room.setText(id, 'milk and eggs');
  await theirs.untilStalled('incomplete');
  await ours.restart();
  await theirs.untilTexts('milk and eggs');
  await theirs.untilShared();
});

test('a relay that says of every share that it has been renewed changes no key', async () => {
  const { ours } = await (await household()).pair();
  const { code } = ours.room.local.share.value;
  ours.tamper = (message) => [message.type === 'challenge' ? message : { type: 'refused', why: 'renewed' }];
  ours.app.addNote('eggs');
  await ours.untilStalled('unknown');
  expect(ours.room.local.share.value.code).toBe(code);
});

test('a replayed record brings nothing back', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  ours.app.steps.deleteNote(ours.room, id);
  await theirs.untilTexts();
  theirs.tamper = (message) => [
    ...recordsOf(ours)
      .map((record) => ({ type: 'early', record }))
      .reverse(),
    message,
  ];
  ours.app.addNote('eggs');
  await ours.untilShared();
  ours.app.addNote('tea');
  await theirs.untilTexts('eggs', 'tea');
});

test('a device that could not read a record makes no snapshot, which would erase it', async () => {
  const { ours, theirs, id } = await (await household()).pair();
  changeRecords(theirs, (record) => ({ ...record, sealed: flipped(record.sealed) }));
  theirs.loses = ({ type }) => type === 'fleeting';
  ours.room.setText(id, 'oat milk');
  await theirs.untilStalled('unreadable');
  ours.close();
  changeRecords(theirs, (record) => record);
  const own = theirs.app.addNote('0');
  for (let count = 1; count < 450; count++) {
    const sent = recordsOf(theirs).length;
    theirs.room.setText(own, `${count}`);
    await vi.waitUntil(() => recordsOf(theirs).length > sent, { interval: 0 });
  }
  expect(recordsOf(theirs).filter(({ covers }) => covers !== undefined)).toEqual([]);
});

test('a picture that is none, or declares a vast size, is not kept', async () => {
  const { ours, theirs } = await (await household()).pair();
  const files = { page: new TextEncoder().encode('<svg onload="x">'), vast: jpegOf(60_000), fine: jpegOf(8) };
  for (const [id, bytes] of Object.entries(files)) ours.room.addPicture(id, bytes);
  ours.app.addNote(Object.keys(files).map(pictureToken).join('\n'));
  await until(() => expect(theirs.room.picture('fine')).toBeDefined());
  await theirs.untilShared();
  expect([...theirs.room.local.pictures.keys()]).toEqual(['fine']);
});

const nested = (depth: number) => (depth === 0 ? 1 : { inner: nested(depth - 1) });
const firstRecord = (doc: Y.Doc) => [...doc.getMap<Y.Map<Y.Text>>('notes').values()][0];

test.each([
  ['a note past the limit', (doc) => firstRecord(doc).get('text').insert(0, 'x'.repeat(LIMITS.exportedNoteLength))],
  [
    'too many links',
    (doc) =>
      doc.transact(() =>
        Array.from({ length: LIMITS.linksInRoom + 1 }, (_, at) => doc.getMap('joins').set(`a ${at}`, 1)),
      ),
  ],
  ['a value nested too deeply', (doc) => doc.getMap('details').set('roll', nested(LIMITS.nesting + 1))],
  ['a number that JSON cannot hold', (doc) => firstRecord(doc).set('size', { big: 1n } as never)],
  ['maps within maps', (doc) => firstRecord(doc).set('place', new Y.Map() as never)],
  ['a document within the document', (doc) => doc.getMap('details').set('name', new Y.Doc())],
  ['something that is not text in a text', (doc) => firstRecord(doc).get('text').insertEmbed(0, { image: 1 })],
  ['a list in place of a map', (doc) => doc.getArray('lessons').push([1])],
  ['a picture that is none', (doc) => doc.getMap('pictures').set('cat', Uint8Array.of(1, 2, 3))],
])('an update with %s changes nothing, and the next good one still passes', (_, change) => {
  const device = new Device();
  device.write('milk');
  const { room } = device;
  const guard = new Guard(room.doc);
  expect(guard.admit(updateOf(room, change))).toBe(false);
  expect(guard.takePassed()).toEqual([]);
  expect(guard.admit(updateOf(room, (doc) => firstRecord(doc).get('text').insert(0, 'oat ')))).toBe(true);
  receive(room, guard.takePassed());
  expect(device.texts).toEqual(['oat milk']);
});

test('whatever a peer writes, or garbles, the room still opens and exports', async () => {
  const field = fc.constantFrom(
    'text',
    'paper',
    'size',
    'place',
    'createdAt',
    'editedAt',
    'deletedAt',
    'name',
    'marker',
    'roll',
  );
  const value = fc.oneof(fc.jsonValue(), fc.double());
  const garbling = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 });
  const property = fc.asyncProperty(field, value, fc.string(), garbling, async (key, written, id, garbles) => {
    const device = new Device();
    device.write('milk');
    const update = updateOf(device.room, (doc) => {
      doc.getMap('notes').set(id, firstRecord(doc).clone());
      for (const map of [firstRecord(doc), doc.getMap('details'), doc.getMap('links')]) map.set(key, written);
    });
    for (const [at, byte] of garbles) update[at % update.length] = byte;
    const guard = new Guard(device.room.doc);
    guard.admit(update);
    receive(device.room, guard.takePassed());
    const reopened = new Device(device.log);
    const elsewhere = new Device();
    await elsewhere.import(await reopened.export());
    expect(elsewhere.texts).toEqual(device.texts);
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 200) });
});

test('a browser without Ed25519 of its own makes the same keys and signatures', async () => {
  const share = newShare();
  const message = Uint8Array.of(1, 2, 3);
  const native = await keysOf(share);
  const importKey = crypto.subtle.importKey.bind(crypto.subtle);
  const spy = vi
    .spyOn(crypto.subtle, 'importKey')
    .mockImplementation((...given) =>
      given[2] === 'Ed25519' ? Promise.reject(new Error('Unrecognized name')) : importKey(...given),
    );
  const older = await keysOf(share).finally(() => spy.mockRestore());
  expect(older.id).toBe(native.id);
  expect(await native.verify(message, await older.signer.sign(message))).toBe(true);
  expect(await older.verify(message, await native.signer.sign(message))).toBe(true);
  expect(await older.verify(Uint8Array.of(1), await native.signer.sign(message))).toBe(false);
});

test('ranges of clocks hold just what was added', () => {
  const range = fc.tuple(fc.nat(30), fc.integer({ min: 1, max: 6 }));
  const property = fc.property(fc.array(range), range, (added, [start, length]) => {
    const ranges = new ClockRanges();
    for (const [from, count] of added) ranges.add(1, from, from + count);
    const has = (clock: number) => added.some(([from, count]) => clock >= from && clock < from + count);
    expect(ranges.has(1, start, start + length)).toBe(Array.from({ length }, (_, at) => start + at).every(has));
  });
  fc.assert(property, { numRuns: 1000 });
});
