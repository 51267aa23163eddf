import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { PAPER_NAMES } from '../../../src/notes/papers.ts';
import { BY_PERSON } from '../../../src/notes/room.ts';
import { Device, jpegOf } from '../../drivers/notebooks.ts';
import { unpackExport } from '../../drivers/stored.ts';

beforeEach(() => {
  let now = 1_800_000_000_000;
  vi.spyOn(Date, 'now').mockImplementation(() => now++);
});

const unpacked = async (device: Device) => unpackExport(new Uint8Array(await (await device.export()).arrayBuffer()));
const roomNames = ({ notebook }: Device) => notebook.rooms.value.map(({ name }) => name.value);
const stateOf = ({ notebook }: Device) =>
  notebook.rooms.value.map((room) => [room.id, room.name.value, room.notes.value, room.bin.value]);

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const time = fc.integer({ min: 0, max: 2e12 });
const meters = fc.double({ min: -50, max: 50, noNaN: true }).map((value) => value + 0 || 0);
const position = fc.tuple(meters, meters, meters);
const pose = fc.record({ position, orientation: meters.map((angle) => [0, Math.sin(angle), 0, Math.cos(angle)]) });
const frame = fc.constantFrom('a', 'b', '__proto__');
const words = fc.string({ unit: 'binary', minLength: 1 }).filter((text) => text.trim() !== '');
const place = fc.oneof(
  fc.record({ kind: fc.constant('stand-in'), pose }),
  fc.record(
    {
      kind: fc.constant('real'),
      frame,
      pose,
      source: fc.constantFrom('plane', 'depth', 'distance', 'preview'),
      seenFrom: position,
      photo: fc.constant('spot'),
    },
    { requiredKeys: ['kind', 'frame', 'pose', 'source'] },
  ),
);
const note = fc.record({
  id: fc.uuid(),
  text: fc.oneof(
    words,
    words.map((text) => `${text} ![](photo:p1)`),
  ),
  paper: fc.constantFrom(...PAPER_NAMES),
  size: fc.constantFrom(0.5, 1, 4),
  createdAt: time,
  editedAt: time,
  arrangedAt: maybe(time),
  stackedAt: maybe(time),
  deletedAt: maybe(time),
  place: maybe(place),
});
const room = fc.record({
  details: fc.record({
    name: maybe(words),
    createdAt: time,
    deletedAt: maybe(time),
    marker: maybe(fc.record({ frame, pose, size: fc.constant(0.97) })),
    roll: maybe(fc.record({ intro: words, title: words, heading: words, crawl: words })),
  }),
  links: fc.array(fc.tuple(frame, fc.record({ parent: frame, parentFromFrame: pose })), { maxLength: 3 }),
  notes: fc.uniqueArray(note, { selector: ({ id }) => id, maxLength: 6 }),
});
const plain = (value) => JSON.parse(JSON.stringify(value));

test('any notebook comes back whole on a new device, a second import changes nothing, and one undo takes it back', () =>
  fc.assert(
    fc.asyncProperty(fc.array(room, { minLength: 1, maxLength: 3 }), async (drawn) => {
      // Yjs takes no objects without a prototype, which fast-check makes.
      const rooms = plain(drawn);
      const from = new Device();
      const to = new Device();
      from.photos.set('spot', { jpeg: jpegOf(8, 1).buffer, x: 0.25, y: 0.5, takenAt: 7 });
      for (const [at, { details, links, notes }] of rooms.entries()) {
        const room = from.notebook.roomWithId(`room${at}`);
        room.setDetails(details, BY_PERSON);
        for (const [id, link] of links) room.storedLinks.set(id, { ...link, frame: id });
        room.addPicture('p1', jpegOf(8, 2));
        room.putNotes(notes);
      }
      const file = await from.export();
      const before = stateOf(to);
      await to.import(file);
      for (const original of from.notebook.allRooms.value) {
        const seen = ({ details, everyNote, links }) => plain([details.value, everyNote.value, [...links.value]]);
        expect(seen(to.notebook.roomWithId(original.id))).toEqual(seen(original));
      }
      expect(await unpacked(to)).toEqual(await unpacked(from));
      expect(to.room.id).toBe(from.room.id);

      const saved = to.log.length;
      expect(await to.import(file)).toMatchObject({ added: 0, updated: 0, restored: 0 });
      expect(to.log).toHaveLength(saved);

      to.steps.replay('undo');
      expect(stateOf(to)).toEqual(before);
      expect(to.history.canUndo.value).toBe(false);
      to.steps.replay('redo');
      expect(plain(stateOf(to))).toEqual(plain(stateOf(from)));
    }),
    { numRuns: 40 },
  ));

test('an export of version 1 opens whole', async () => {
  const device = new Device();
  const zip = readFileSync('test/fixtures/v1/export.zip');
  await device.import(new File([zip], 'export.zip'));
  expect(await unpacked(device)).toMatchObject(unpackExport(zip));
  expect(roomNames(device)).toEqual(['Boiler room', 'Küche 台所']);
});

test('an older file loses no newer edit, and brings back what was deleted since', async () => {
  const device = new Device();
  const [edited, binned, erased, cleared] = ['one', 'two', 'three', 'four'].map((text) => device.write(text));
  const file = await device.export();
  device.room.setText(edited, 'one, edited');
  device.room.setText(binned, 'two, edited');
  device.room.deleteNote(binned);
  device.room.eraseNotes([erased]);
  device.room.setText(cleared, '');
  device.write('five');
  device.steps.renameRoom(device.room, 'Hall');
  const before = stateOf(device);

  expect(await device.import(file)).toEqual({
    added: 2,
    updated: 0,
    reworded: 0,
    restored: 1,
    binned: 0,
    unchanged: 1,
  });
  expect(device.texts).toEqual(['one, edited', 'two, edited', 'three', 'four', 'five']);
  expect(roomNames(device)).toEqual(['Hall']);
  device.steps.replay('undo');
  expect(stateOf(device)).toEqual(before);
});

async function pair(...texts: string[]) {
  const phone = new Device();
  const desk = new Device();
  const ids = texts.map((text) => phone.write(text));
  await desk.import(await phone.export());
  return { phone, desk, ids };
}

test('a newer file brings its edits, even to a note deleted after them, and deletes nothing', async () => {
  const { phone, desk, ids } = await pair('one', 'two', 'three');
  desk.room.setText(ids[0], 'one, at the desk');
  desk.room.setText(ids[1], 'two, at the desk');
  desk.room.deleteNote(ids[2]);
  desk.steps.renameRoom(desk.room, 'Study');
  phone.room.deleteNote(ids[1]);
  await phone.import(await desk.export());
  expect(phone.texts).toEqual(['one, at the desk', 'two, at the desk', 'three']);
  expect(roomNames(phone)).toEqual(['Study']);
});

test.each([
  ['its colour', ({ room }, id) => room.changeNote(id, { paper: 'blue' }), 'blue'],
  [
    'a trip to the bin',
    ({ room }, id) => (room.deleteNote(id), room.changeNote(id, { deletedAt: undefined })),
    'yellow',
  ],
])('new words on one device and %s on the other both hold, on both', async (_, change, paper) => {
  const { phone, desk, ids } = await pair('Code 1111');
  desk.room.setText(ids[0], 'Code 2222');
  change(phone, ids[0]);
  await desk.import(await phone.export());
  await phone.import(await desk.export());
  for (const { room } of [phone, desk]) expect(room.notes.value).toMatchObject([{ text: 'Code 2222', paper }]);
});

test('when both devices have rewritten a note, the words that lose are in the bin', async () => {
  const { phone, desk, ids } = await pair('Code 1111', 'milk');
  desk.room.setText(ids[0], 'Code 2222');
  phone.room.setText(ids[0], 'Code 3333');
  phone.room.setText(ids[1], 'milk and eggs');
  const before = stateOf(desk);
  expect(await desk.import(await phone.export())).toMatchObject({ updated: 2, reworded: 1 });
  expect(await desk.import(await phone.export())).toMatchObject({ unchanged: 2 });
  expect([desk.texts, desk.room.bin.value.map(({ text }) => text)]).toEqual([phone.texts, ['Code 2222']]);
  desk.steps.replay('undo');
  expect(stateOf(desk)).toEqual(before);
});

test('an edit, or an undo, is newer than a file from before it, even one from a fast clock', async () => {
  const ahead = new Device();
  const device = new Device();
  const id = ahead.write('first');
  ahead.room.changeNote(id, { editedAt: Date.now() + 600_000 });
  await device.import(await ahead.export());
  device.room.setText(id, 'right');
  await device.import(await ahead.export());
  device.history.step('typing', () => device.room.setText(id, 'wrong'));
  const file = await device.export();
  device.steps.replay('undo');
  await device.import(file);
  expect(device.texts).toEqual(['right']);
});

test('an import that is undone after a later change can be made again', async () => {
  const { phone, desk, ids } = await pair('old');
  desk.room.setText(ids[0], 'new');
  const file = await desk.export();
  await phone.import(file);
  phone.history.step('the colour', () => phone.room.changeNote(ids[0], { paper: 'pink' }));
  phone.steps.replay('undo');
  phone.steps.replay('undo');
  expect(phone.texts).toEqual(['old']);
  await phone.import(file);
  expect(phone.texts).toEqual(['new']);
});

test('a new name on one device and a roll on the other both hold', async () => {
  const { phone, desk } = await pair('one');
  const roll = { intro: '', title: 'Ours', heading: '', crawl: '' };
  phone.room.setDetails({ roll }, BY_PERSON);
  desk.steps.renameRoom(desk.room, 'Study');
  await phone.import(await desk.export());
  expect(phone.room.details.value).toMatchObject({ name: 'Study', roll });
});

test('a note keeps its place when the other device moved it to a room that it then deleted', async () => {
  const phone = new Device();
  const desk = new Device();
  const place = { kind: 'stand-in', pose: { position: [0, 1, 0], orientation: [0, 0, 0, 1] } };
  const id = phone.write('stays', place);
  await desk.import(await phone.export());
  const first = desk.room;
  desk.steps.createRoom();
  const second = desk.room;
  desk.steps.moveNote(first.note(id), first, second);
  desk.steps.deleteRoom(second);
  await phone.import(await desk.export());
  expect(phone.room.notes.value).toMatchObject([{ text: 'stays', place }]);
});

test('emptying the bin takes a deleted room out of exports too, and can be undone', async () => {
  const device = new Device();
  device.write('kept');
  device.steps.createRoom();
  device.write('secret');
  device.steps.deleteRoom(device.room);
  const exported = async () =>
    (await device.archive()).contents.rooms.flatMap(({ notes }) => notes.map(({ text }) => text));
  device.steps.emptyBin();
  expect(await exported()).toEqual(['kept']);
  device.steps.replay('undo');
  expect(await exported()).toEqual(['kept', 'secret']);
});

test('a note moved to another room is not doubled, whichever side moved it', async () => {
  const { phone, desk, ids } = await pair('wanderer');
  const old = await desk.export();
  const first = phone.room;
  phone.steps.createRoom();
  phone.steps.moveNote(first.note(ids[0]), first, phone.room);
  await phone.import(old);
  await desk.import(await phone.export());
  for (const { notebook } of [phone, desk])
    expect(notebook.rooms.value.map(({ notes }) => notes.value.length)).toEqual([0, 1]);
});

test('a deleted room comes back, and a first room that has a note does not give way', async () => {
  const { phone, desk } = await pair('one');
  desk.steps.deleteRoom(desk.room);
  expect(await desk.import(await phone.export())).toMatchObject({ restored: 1, unchanged: 0 });
  expect([roomNames(desk), desk.texts]).toEqual([['My room'], ['one']]);

  const other = new Device();
  other.write('mine');
  await other.import(await phone.export());
  expect([roomNames(other).length, other.texts]).toEqual([2, ['one']]);
});
