import { expect, test } from 'vitest';
import { randomBytes, randomName } from '../../src/sharing/protocol/bytes.ts';
import { HEALTH_PATH } from '../../src/sharing/protocol/messages.ts';
import { newKeys, openReader, openWriter, RawDevice } from '../drivers/relay-device.ts';
import { newRoom, newSite, outcomeOf, times } from './site.ts';

test('the health route says what it is, to a page of any origin, and is never cached', async () => {
  const { url } = await (await newSite()).start();
  const response = await fetch(url + HEALTH_PATH);
  expect(await response.json()).toEqual({ relay: 'herenote', protocol: 1, isHealthy: true });
  expect(response.status).toBe(200);
  expect(response.headers.get('access-control-allow-origin')).toBe('*');
  expect(response.headers.get('cache-control')).toBe('no-store');
});

test('a page of another origin can join, but only at the relay’s path', async () => {
  const { url, keys } = await newRoom();
  await openWriter(url, keys, {}, { origin: 'https://notes.example' });
  await expect(openWriter(`${url}elsewhere/`, keys)).rejects.toThrow('closed');
});

test('without both keys, a share is not there', async () => {
  const { url, keys } = await newRoom();
  const other = await newKeys();
  await expect(openReader(url, { ...keys, pass: other.pass })).rejects.toThrow('unknown');
  await expect(openReader(url, { ...keys, writerKey: other.writerKey })).rejects.toThrow('unknown');
  await expect(openWriter(url, other, { create: undefined })).rejects.toThrow('unknown');
});

test('nothing is served before a hello, nor after one that failed', async () => {
  const { url, keys } = await newRoom();
  const silent = new RawDevice(url);
  await silent.hear('challenge');
  await expect(silent.ask('read', { after: 0 })).rejects.toThrow('malformed');
  await silent.closed;

  const forger = new RawDevice(url);
  await forger.hear('challenge');
  const hello = outcomeOf(forger.hello(keys, { proof: randomBytes(64) }));
  await forger.hear('challenge');
  expect(await Promise.all([hello, outcomeOf(forger.ask('listFiles'))])).toEqual(['forbidden', 'closed']);
});

test('requests that follow a hello need not wait for its answer', async () => {
  const { url, keys } = await newRoom();
  const device = new RawDevice(url);
  const { challenge } = await device.hear('challenge');
  void device.ask('hello', { version: 1, writerKey: keys.writerKey, pass: keys.pass, proof: keys.prove(challenge) });
  expect(await Promise.all(times(3, () => device.append(keys.record())))).toEqual([1, 2, 3]);
});

test('a proof holds only for its own socket and its own key', async () => {
  const { url, keys, writer } = await newRoom();
  const replayed = keys.prove((await writer.hear('challenge')).challenge);
  await expect(openWriter(url, keys, { proof: replayed })).rejects.toThrow('forbidden');
  await expect(openWriter(url, { ...keys, prove: (await newKeys()).prove })).rejects.toThrow('forbidden');
});

test('a link that reads can change nothing, even with a writer’s signed record', async () => {
  const { url, keys, writer, reader } = await newRoom();
  const part = keys.part();
  await writer.ask('putPart', { part });
  await expect(reader.append(keys.record())).rejects.toThrow('forbidden');
  await expect(reader.ask('putPart', { part: keys.part() })).rejects.toThrow('forbidden');
  await expect(reader.ask('eraseFiles', { files: [part.file] })).rejects.toThrow('forbidden');
  await expect(reader.ask('end', { why: 'stopped' })).rejects.toThrow('forbidden');
  await expect(openReader(url, await newKeys(), { create: {} })).rejects.toThrow('forbidden');
  expect(reader.greeting.permit).toBeUndefined();
  expect((await writer.ask('listFiles')).files).toMatchObject([{ file: part.file }]);
  expect(await writer.readAll()).toEqual([]);
  expect(writer.all('early')).toEqual([]);
});

test('a second hello, or another version, is refused', async () => {
  const { url, keys, reader } = await newRoom();
  await expect(reader.hello(keys)).rejects.toThrow('malformed');
  await expect(reader.append(keys.record())).rejects.toThrow('forbidden');
  await expect(openWriter(url, keys, { version: 2 })).rejects.toThrow('version');
});

test('devices that make one share at once are all in the same one', async () => {
  const { url } = await (await newSite()).start();
  const keys = await newKeys();
  const devices = await Promise.all(times(5, () => openWriter(url, keys)));
  expect(new Set(devices.map(({ greeting }) => greeting.epoch)).size).toBe(1);
});

test('a cursor is known only to the log that has its record', async () => {
  const { url, keys, writer } = await newRoom();
  const record = keys.record();
  await writer.append(record);
  const cursor = { epoch: writer.greeting.epoch, number: 1, signature: record.signature };
  const isKnown = async (change, at = url) =>
    (await openWriter(at, keys, { cursor: { ...cursor, ...change } })).greeting.isCursorKnown;
  expect(await isKnown({})).toBe(true);
  expect(await isKnown({ number: 0 })).toBe(true);
  expect(await isKnown({ number: 2 })).toBe(false);
  expect(await isKnown({ signature: randomBytes(64) })).toBe(false);
  expect(await isKnown({ epoch: randomName() })).toBe(false);

  const emptied = await (await newSite()).start();
  await (await openWriter(emptied.url, keys)).append(record);
  expect(await isKnown({}, emptied.url)).toBe(false);
});

test('fleeting messages, a reader’s too, reach only the share’s other sockets, and so does its leaving', async () => {
  const { url, writer, reader } = await newRoom();
  const stranger = await openWriter(url, await newKeys());
  const sealed = randomBytes(20);
  await reader.ask('fleeting', { sealed });
  const { from, sealed: passed } = await writer.hear('fleeting');
  expect(passed).toEqual(sealed);
  expect(reader.all('fleeting')).toEqual([]);
  await reader.close();
  expect(await writer.hear('left')).toEqual({ type: 'left', from });
  expect(await writer.readAll()).toEqual([]);
  await stranger.ask('ping');
  expect(stranger.heard.map(({ type }) => type)).toEqual(['challenge']);
});
