import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp } from '../../../src/relay/storage/sqlite-backup.ts';
import { connectToFile } from '../../../src/relay/storage/sqlite.ts';
import { HEALTH_PATH } from '../../../src/sharing/protocol/messages.ts';
import { newKeys, openReader, openWriter } from '../../drivers/relay-device.ts';
import { newFolder } from '../../drivers/relay.ts';
import { eventually, newRoom, newSite, times } from '../site.ts';

const FULL = 2;
const bytesIn = (folder: string) => Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))));

test('the data folder is made at the first share, for its owner alone, and by nothing before', async () => {
  const folder = join(newFolder(), 'not', 'yet');
  const { url } = await (await newSite({ folder })).start();
  const keys = await newKeys();
  await fetch(url + HEALTH_PATH);
  await expect(openReader(url, keys)).rejects.toThrow('unknown');
  const stranger = openWriter(url, keys, { create: { token: 'a guess' } }, { origin: 'https://notes.example' });
  await expect(stranger).rejects.toThrow('token');
  expect(existsSync(folder)).toBe(false);

  await openWriter(url, keys);
  for (const name of ['.', ...readdirSync(folder)]) expect(statSync(join(folder, name)).mode & 0o077, name).toBe(0);
});

test('a commit waits for the disk', async () => {
  const site = await newSite();
  expect(await site.inspect((sql) => sql.get('pragma synchronous'))).toMatchObject({ synchronous: FULL });
});

test('the files never hold a key, and hold no byte of a share that has ended', async () => {
  const { site, keys, writer } = await newRoom();
  const [record, part] = [keys.record(), keys.part({ bytes: 60_000 })];
  await writer.append(record);
  await writer.ask('putPart', { part });
  const traces = [record.sealed, record.signature, part.sealed.subarray(0, 32), part.sealed.subarray(-32)];
  const found = (wanted) => wanted.filter((bytes) => bytesIn(site.folder).includes(Buffer.from(bytes)));
  expect(found([...traces, keys.pass, keys.writerKey])).toEqual(traces);
  await writer.ask('end', { why: 'stopped' });
  expect(found(traces)).toEqual([]);
});

test('a share that ends while a backup is reading is scrubbed once that is over', async () => {
  const { site, keys, writer } = await newRoom();
  const record = keys.record();
  await writer.append(record);
  const backup = await connectToFile(join(site.folder, 'relay.sqlite'));
  await backup.exec('begin; select * from records');
  await writer.ask('end', { why: 'stopped' });
  const isThere = () => bytesIn(site.folder).includes(Buffer.from(record.sealed));
  expect(isThere()).toBe(true);
  await backup.exec('commit');
  await eventually(isThere).toBe(false);
  backup.close();
});

test('a backup made amid writes restores a whole log, and a device that is ahead of it can tell', async () => {
  const { site, relay, keys, writer } = await newRoom();
  const records = times(60, () => keys.record());
  for (const record of records.slice(0, 10)) await writer.append(record);
  const backup = join(newFolder(), "it’s mine's.sqlite");
  writeFileSync(backup, 'last night’s');
  const backingUp = backUp(site.folder, backup);
  for (const record of records.slice(10, -1)) await writer.append(record);
  await backingUp;
  await writer.append(records.at(-1));
  await relay.stop();
  expect(readdirSync(site.folder)).toEqual(['relay.sqlite']);
  expect(statSync(backup).mode & 0o077).toBe(0);

  copyFileSync(backup, join(site.folder, 'relay.sqlite'));
  const cursor = { epoch: writer.greeting.epoch, number: 60, signature: records[59].signature };
  const restored = await openReader((await site.start()).url, keys, { cursor });
  expect(restored.greeting.isCursorKnown).toBe(false);
  expect(restored.greeting.head).toBeGreaterThanOrEqual(10);
  expect(await restored.readAll()).toEqual(records.slice(0, restored.greeting.head));
});

test('a backup of nothing, or onto the database itself, is refused', async () => {
  const { site } = await newRoom();
  await expect(backUp(newFolder(), join(newFolder(), 'copy'))).rejects.toThrow('nothing to back up');
  await expect(backUp(site.folder, join(site.folder, 'relay.sqlite'))).rejects.toThrow('the database itself');
});

test('a file that is no database is left as it is, and the relay works once it has been moved', async () => {
  const site = await newSite();
  const file = join(site.folder, 'relay.sqlite');
  const junk = 'not a database'.repeat(100);
  writeFileSync(file, junk);
  const { url, logged } = await site.start();
  await expect(openWriter(url, await newKeys())).rejects.toThrow('unavailable');
  expect(logged).toEqual([expect.stringContaining(`cannot use ${file}`)]);
  expect(readFileSync(file, 'utf8')).toBe(junk);
  rmSync(file);
  await openWriter(url, await newKeys());
});
