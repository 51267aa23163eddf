// What tidying decides to erase. That IndexedDB then does so is in e2e/storage.spec.ts.
import { beforeEach, expect, test, vi } from 'vitest';
import { pictureToken } from '../../src/notes/markdown/markdown.ts';
import { BIN_DAYS, DAY_MS } from '../../src/notes/note.ts';
import { Notebook } from '../../src/notes/notebook.ts';
import { eraseLearnedExcept } from '../../src/platform/storage/learned.ts';
import { erasePhotosExcept } from '../../src/platform/storage/photos.ts';
import { tidyStorage } from '../../src/platform/storage/tidy.ts';
import { rewriteLog } from '../../src/platform/storage/update-log.ts';
import { IDENTITY } from '../../src/space/pose.ts';
import { Device, jpegOf } from '../drivers/notebooks.ts';

vi.mock('../../src/platform/storage/learned.ts', () => ({ eraseLearnedExcept: vi.fn(async () => {}) }));
vi.mock('../../src/platform/storage/photos.ts', () => ({ erasePhotosExcept: vi.fn() }));
vi.mock('../../src/platform/storage/update-log.ts', () => ({ rewriteLog: vi.fn() }));
beforeEach(() => void vi.clearAllMocks());

const daysAgo = (days: number) => Date.now() - days * DAY_MS;
const photographed = (photo: string) => ({ kind: 'real', frame: 'frame', pose: IDENTITY, source: 'plane', photo });
const keysOf = (device: Device) => [...device.log.keys()];

function opened(updates) {
  const notebook = new Notebook(() => {});
  for (const update of updates) notebook.receive(update);
  return notebook;
}

/** Starts the app on what a device has stored. Gives the change to the log, if there is one. */
async function tidy(device: Device, { damaged = [], unreadable = [], hurt = [] } = {}) {
  const records = device.log.map((update, key) => ({ ...update, key }));
  const isRewritten = await tidyStorage(opened(records), { id: 1, records, damaged, unreadable }, new Set(hurt));
  expect(rewriteLog).toHaveBeenCalledTimes(isRewritten ? 1 : 0);
  return vi.mocked(rewriteLog).mock.lastCall?.[0];
}

test('a short log with nothing spent is left as it is', async () => {
  const device = new Device();
  device.write('milk');
  expect(await tidy(device)).toBeUndefined();
});

test('a long log becomes one record with the same notes', async () => {
  const device = new Device();
  const id = device.write('a');
  for (let edit = 0; edit < 250; edit++) device.room.setText(id, `reading ${edit}`);
  const { erase, add } = await tidy(device);
  expect(erase).toEqual(keysOf(device));
  expect(add).toHaveLength(1);
  expect(opened(add).room.value.notes.value).toEqual(device.room.notes.value);
});

test('a note is erased with its photo and pictures only once its time in the bin is up', async () => {
  const device = new Device();
  const daysInBin = { recent: BIN_DAYS - 1, spent: BIN_DAYS + 1 };
  device.write('kept', photographed('kept'));
  for (const [name, days] of Object.entries(daysInBin)) {
    device.room.addPicture(name, jpegOf(8));
    const id = device.write(pictureToken(name), photographed(name));
    device.room.changeNote(id, { deletedAt: daysAgo(days) });
  }
  const { add } = await tidy(device);
  const room = opened(add).room.value;
  expect(room.notes.value).toMatchObject([{ text: 'kept' }]);
  expect(room.bin.value).toMatchObject([{ text: pictureToken('recent') }]);
  expect(room.picture('recent')).toEqual(jpegOf(8));
  expect(room.picture('spent')).toBeUndefined();
  expect(erasePhotosExcept).toHaveBeenCalledWith(new Set(['kept', 'recent']));
});

test('a room is erased with its photos only once its time in the bin is up', async () => {
  const device = new Device();
  device.write('boiler', photographed('boiler'));
  const { room } = device;
  room.setDetails({ deletedAt: daysAgo(BIN_DAYS - 1) });
  expect(await tidy(device)).toBeUndefined();
  expect(erasePhotosExcept).toHaveBeenLastCalledWith(new Set(['boiler']));
  room.setDetails({ deletedAt: daysAgo(BIN_DAYS + 1) });
  expect(await tidy(device)).toEqual({ setAside: [], erase: keysOf(device), add: [] });
  expect(erasePhotosExcept).toHaveBeenLastCalledWith(new Set());
});

test('emptying the bin takes the words out of the log', async () => {
  const device = new Device();
  const bytesOf = (records) => Buffer.concat(records.map(({ update }) => update));
  device.write('kept');
  device.steps.deleteNote(device.room, device.write('Gate code 4711'));
  device.steps.emptyBin();
  expect(bytesOf(device.log).includes('Gate code')).toBe(true);
  const { erase, add } = await tidy(device);
  expect(erase).toEqual(keysOf(device));
  expect(bytesOf(add).includes('Gate code')).toBe(false);
});

test('the records of a damaged room are set aside, and none is erased', async () => {
  const device = new Device();
  device.write('spared');
  const { setAside, erase, add } = await tidy(device, { damaged: [99], hurt: [device.room.id] });
  expect(setAside).toEqual([99, ...keysOf(device)]);
  expect(erase).toEqual([]);
  expect(opened(add).room.value.notes.value).toMatchObject([{ text: 'spared' }]);
});

test('nothing is erased while a record cannot be read', async () => {
  const device = new Device();
  device.room.changeNote(device.write('spent'), { deletedAt: daysAgo(BIN_DAYS + 1) });
  expect(await tidy(device, { unreadable: [99] })).toBeUndefined();
  expect(erasePhotosExcept).not.toHaveBeenCalled();
});

test('what the camera learned of a room stays while the room is in the bin, and goes with it', async () => {
  const device = new Device();
  device.notebook.roomWithId('binned').setDetails({ name: 'Hall', deletedAt: daysAgo(1) });
  device.notebook.roomWithId('spent').setDetails({ name: 'Shed', deletedAt: daysAgo(BIN_DAYS + 1) });
  await tidy(device);
  const [kept] = vi.mocked(eraseLearnedExcept).mock.lastCall;
  expect([kept.has('binned'), kept.has('spent')]).toEqual([true, false]);
});
