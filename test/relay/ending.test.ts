import { expect, test } from 'vitest';
import { randomName } from '../../src/sharing/protocol/bytes.ts';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { newRoom } from './site.ts';

test.each(['stopped', 'withdrawn', 'renewed'] as const)('a link that was %s says so, now and for ever', async (why) => {
  const { site, relay, keys, writer, reader } = await newRoom();
  await writer.ask('end', { why });
  expect(await reader.hear('refused')).toEqual({ type: 'refused', why });
  await reader.closed;
  await expect(writer.append(keys.record())).rejects.toThrow(why);
  await relay.stop();

  const { url } = await site.start();
  await expect(openReader(url, keys)).rejects.toThrow(why);
  await expect(openWriter(url, keys, { create: { permit: writer.greeting.permit } })).rejects.toThrow(why);
});

test('ending a share erases its rows, and no other’s', async () => {
  const { site, url, keys, writer } = await newRoom();
  const otherKeys = await newKeys();
  const other = await openWriter(url, otherKeys);
  for (const [device, own] of [[writer, keys] as const, [other, otherKeys] as const]) {
    await device.append(own.record());
    await device.ask('putPart', { part: own.part() });
  }
  await writer.ask('end', { why: 'stopped' });
  for (const table of ['records', 'files', 'parts']) {
    expect(await site.inspect((sql) => sql.all(`select share from ${table}`))).toEqual([{ share: otherKeys.id }]);
  }
});

test('the successor is there at once, with no token, and even on a relay that has its fill of rooms', async () => {
  const { url, keys, writer } = await newRoom({ token: 'token', isBehindProxy: true, limits: { rooms: 1 } });
  await writer.append(keys.record());
  const next = await newKeys();
  await writer.ask('end', { why: 'withdrawn', successor: next.id });
  expect((await openWriter(url, next, { create: undefined })).greeting.head).toBe(0);
});

test('naming a successor neither empties a share that is there nor revives one that has ended', async () => {
  const { url, keys, writer } = await newRoom();
  const otherKeys = await newKeys();
  const other = await openWriter(url, otherKeys);
  await other.append(otherKeys.record());
  await writer.ask('end', { why: 'withdrawn', successor: otherKeys.id });
  expect(await other.readAll()).toHaveLength(1);
  await other.ask('end', { why: 'withdrawn', successor: keys.id });
  await expect(openWriter(url, keys)).rejects.toThrow('withdrawn');
});

test('a line of successors has an end, so that tombstones cannot fill the disk', async () => {
  const { site, url, writer } = await newRoom();
  await site.inspect((sql) => sql.run('update shares set predecessors = 999'));
  const next = await newKeys();
  await writer.ask('end', { why: 'renewed', successor: next.id });
  const last = await openWriter(url, next);
  await expect(last.ask('end', { why: 'renewed', successor: randomName() })).rejects.toThrow('busy');
  await last.ask('end', { why: 'stopped' });
});
