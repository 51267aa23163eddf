import { expect, onTestFinished, test, vi } from 'vitest';
import { randomName } from '../../src/sharing/protocol/bytes.ts';
import { MOST_SEALED_BYTES } from '../../src/sharing/protocol/limits.ts';
import { newKeys, openWriter } from '../drivers/relay-device.ts';
import { comparable, newRoom, times, untilRefused } from './site.ts';

const namesOn = async (device) => (await device.ask('listFiles')).files.map(({ file }) => file).sort();

async function putFile(
  writer,
  keys,
  { bytes, holds }: { bytes?: number; holds?: 'record' | 'snapshot' } = {},
): Promise<string> {
  const part = keys.part({ bytes });
  await writer.ask('putPart', { part, holds });
  return part.file;
}

test('a file goes up in parts, is announced once it is whole, and comes down the same', async () => {
  const { keys, writer, reader } = await newRoom();
  const file = randomName();
  const parts = times(3, (index) => keys.part({ file, index, partCount: 3, bytes: MOST_SEALED_BYTES }));
  for (const part of parts.slice(0, 2)) await writer.ask('putPart', { part });
  expect((await reader.ask('listFiles')).files).toMatchObject([{ file, partCount: 3, storedParts: 2 }]);
  await expect(reader.ask('getPart', { file, index: 2 })).rejects.toThrow('gone');
  expect(reader.all('file')).toEqual([]);

  await writer.ask('putPart', { part: parts[2] });
  expect(await reader.hear('file')).toEqual({ type: 'file', file });
  for (const part of parts) {
    expect(comparable((await reader.ask('getPart', part)).part)).toEqual(comparable(part));
  }
  expect(reader.all('file')).toHaveLength(1);
});

test('a file’s age counts from its latest part', async () => {
  const { keys, writer } = await newRoom();
  const now = vi.spyOn(Date, 'now').mockReturnValue(2e12);
  onTestFinished(() => now.mockRestore());
  const file = randomName();
  await writer.ask('putPart', { part: keys.part({ file, partCount: 2 }) });
  now.mockReturnValue(2e12 + 1000);
  await writer.ask('putPart', { part: keys.part({ file, partCount: 2, index: 1 }) });
  now.mockReturnValue(2e12 + 1500);
  expect((await writer.ask('listFiles')).files).toMatchObject([{ ageMs: 500 }]);
});

test('a part that is there is left as it is, and one that is out of order or forged is refused', async () => {
  const { keys, writer } = await newRoom();
  const first = keys.part({ partCount: 3 });
  const put = (fields) => writer.ask('putPart', { part: keys.part({ file: first.file, partCount: 3, ...fields }) });
  await writer.ask('putPart', { part: first });
  await put({ index: 0 });
  await expect(put({ index: 2 })).rejects.toThrow('conflict');
  await expect(put({ index: 1, partCount: 2 })).rejects.toThrow('conflict');
  await expect(put({ index: 1, file: randomName() })).rejects.toThrow('conflict');
  await expect(writer.ask('putPart', { part: { ...first, index: 1 } })).rejects.toThrow('forbidden');
  expect(await writer.ask('getPart', first)).toEqual({ part: first });
  expect((await writer.ask('listFiles')).files).toMatchObject([{ storedParts: 1 }]);
});

test('another share can neither see nor erase a file, even by its name', async () => {
  const { url, keys, writer } = await newRoom();
  const file = await putFile(writer, keys);
  const stranger = await openWriter(url, await newKeys());
  expect(await namesOn(stranger)).toEqual([]);
  await expect(stranger.ask('getPart', { file, index: 0 })).rejects.toThrow('gone');
  await stranger.ask('eraseFiles', { files: [file] });
  await writer.ask('getPart', { file, index: 0 });
});

test('a record’s file must be whole, cannot be erased, and goes with the last record that has it', async () => {
  const { keys, writer } = await newRoom();
  const half = keys.part({ partCount: 2 });
  await writer.ask('putPart', { part: half });
  await expect(writer.append(keys.record({ file: half.file }))).rejects.toThrow('gone');
  await expect(writer.append(keys.record({ file: randomName() }))).rejects.toThrow('gone');

  const once = await putFile(writer, keys);
  const twice = await putFile(writer, keys);
  const picture = await putFile(writer, keys);
  for (const file of [once, twice]) await writer.append(keys.record({ file }));
  await writer.ask('eraseFiles', { files: [once, half.file, randomName()] });
  expect(await namesOn(writer)).toEqual([once, twice, picture].sort());

  await writer.append(keys.record({ covers: 2, file: twice }));
  await writer.append(keys.record({ covers: 3 }));
  expect(await namesOn(writer)).toEqual([twice, picture].sort());
  await expect(writer.ask('getPart', { file: once, index: 0 })).rejects.toThrow('gone');
});

test('pictures leave a tenth of a room for words, and erasing them gives all of their space back', async () => {
  const { keys, writer } = await newRoom({ limits: { roomBytes: 100_000 } });
  // With what the relay adds for a row, each takes 10,000 bytes.
  const bytes = 9872;
  const putPicture = () => putFile(writer, keys, { bytes });
  expect(await untilRefused(putPicture)).toEqual({ accepted: 9, why: 'room-full' });
  await putFile(writer, keys, { bytes, holds: 'record' });
  await writer.ask('eraseFiles', { files: await namesOn(writer) });
  expect(await untilRefused(putPicture)).toEqual({ accepted: 9, why: 'room-full' });
  expect(await untilRefused(() => writer.append(keys.record({ bytes: 872 })))).toEqual({
    accepted: 10,
    why: 'room-full',
  });
});

test('a room that is full of words shrinks by snapshots, which may be files', async () => {
  const { keys, writer } = await newRoom({ limits: { roomBytes: 100_000 } });
  const write = () => writer.append(keys.record({ bytes: 9872 }));
  expect(await untilRefused(write)).toEqual({ accepted: 10, why: 'room-full' });
  for (const covers of [10, 11]) {
    const file = await putFile(writer, keys, { bytes: 9000, holds: 'snapshot' });
    await writer.append(keys.record({ covers, file }));
  }
  expect(await untilRefused(write)).toEqual({ accepted: 8, why: 'room-full' });
});

test('the space for snapshots has an end too, but a snapshot of everything always fits', async () => {
  const { keys, writer } = await newRoom({ limits: { roomBytes: 100_000 } });
  const putSnapshot = () => putFile(writer, keys, { bytes: 9872, holds: 'snapshot' });
  await writer.append(keys.record());
  expect(await untilRefused(putSnapshot)).toEqual({ accepted: 12, why: 'room-full' });
  await expect(writer.append(keys.record({ covers: 0, bytes: 9000 }))).rejects.toThrow('room-full');
  await writer.append(keys.record({ covers: 1, bytes: 9000 }));
});

test('a room has a limit on files, which a record’s file may pass', async () => {
  const { keys, writer } = await newRoom({ limits: { roomFiles: 3 } });
  expect(await untilRefused(() => putFile(writer, keys))).toEqual({ accepted: 3, why: 'room-full' });
  await putFile(writer, keys, { holds: 'record' });
  await writer.ask('eraseFiles', { files: (await namesOn(writer)).slice(0, 2) });
  expect(await untilRefused(() => putFile(writer, keys))).toEqual({ accepted: 1, why: 'room-full' });
});
