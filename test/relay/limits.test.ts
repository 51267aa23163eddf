import { once } from 'node:events';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/relay/limits.ts';
import { MOST_MESSAGE_BYTES, PART_BYTES } from '../../src/sharing/protocol/limits.ts';
import { writeMessage } from '../../src/sharing/protocol/wire.ts';
import { newKeys, openReader, openWriter, RawDevice } from '../drivers/relay-device.ts';
import { damaged, requests } from './arbitrary-requests.ts';
import { eventually, newRoom, newSite, outcomeOf, times, untilRefused } from './site.ts';

const TOO_BIG = 1009;

test('a message that is too large, or no request, closes its own socket and no other', async () => {
  const { url, keys, writer, reader } = await newRoom();
  reader.socket.send(new Uint8Array(MOST_MESSAGE_BYTES + 1));
  expect(await reader.closed).toBe(TOO_BIG);
  const chatty = await openReader(url, keys);
  chatty.socket.send('good morning');
  expect(await chatty.hear('refused')).toEqual({ type: 'refused', why: 'malformed' });
  await chatty.closed;
  expect(await writer.append(keys.record())).toBe(1);
});

test('no request, sound or damaged, makes the relay fail or lets a reader change a room', async () => {
  const { url, relay, keys, writer } = await newRoom();
  const record = keys.record();
  await writer.append(record);
  const messages = fc.array(
    fc.oneof({ weight: 5, arbitrary: requests.map(writeMessage) }, { weight: 1, arbitrary: damaged(requests) }),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('stranger', 'reader', 'writer'), messages, async (role, sent) => {
      const device = new RawDevice(url);
      await device.hear('challenge');
      if (role === 'reader') await device.hello(keys, { proof: undefined });
      if (role === 'writer') await device.hello(await newKeys(), { create: {} });
      for (const bytes of sent) device.socket.send(bytes);
      await outcomeOf(device.ask('listFiles'));
      await device.close();
    }),
    { numRuns: 100 },
  );
  expect(await writer.readAll()).toEqual([record]);
  expect(relay.logged.filter((line) => !/Z Room /.test(line))).toEqual([]);
});

test('requests past the burst are refused, and are served again as time passes', async () => {
  const { writer, reader } = await newRoom({ limits: { requestBurst: 10, requestsPerSecond: 20 } });
  const outcomes = await Promise.all(times(300, () => outcomeOf(writer.ask('ping'))));
  expect(outcomes.slice(0, 10)).toEqual(times(10, () => 'ok'));
  expect(outcomes).toContain('too-fast');
  await reader.ask('ping');
  await eventually(() => outcomeOf(writer.ask('ping'))).toBe('ok');
});

test('a socket that ignores refusals is closed', async () => {
  const { reader } = await newRoom({ limits: { requestBurst: 1, requestsPerSecond: 1 } });
  await Promise.all(times(2500, () => outcomeOf(reader.ask('ping'))));
  expect(await reader.hear('refused')).toEqual({ type: 'refused', why: 'too-fast' });
});

test('while the database is slow, a writer can queue only so much', async () => {
  const { site, keys, writer, reader } = await newRoom({ limits: { bufferBytes: 200_000 } });
  await reader.readAll();
  const release = await site.stall(keys.id);
  const outcomes = times(5, () => outcomeOf(writer.ask('putPart', { part: keys.part({ bytes: PART_BYTES }) })));
  await outcomes.at(-1);
  await release();
  expect(await Promise.all(outcomes)).toEqual(['ok', 'ok', 'ok', 'too-fast', 'too-fast']);
  await writer.ask('ping');
});

test('a reader that does not keep up is dropped, and can read it all afterwards', async () => {
  const { url, keys, writer, reader } = await newRoom({ limits: { bufferBytes: 200_000 } });
  reader.socket.pause();
  let written = 0;
  // The operating system's own buffers take some megabytes first.
  while (writer.all('left').length === 0 && written < 1000) {
    written = await writer.append(keys.record({ bytes: PART_BYTES }));
  }
  expect(writer.all('left')).toHaveLength(1);
  expect(await (await openReader(url, keys)).readAll()).toHaveLength(written);
  await reader.close();
});

test.each(['sockets', 'socketsPerAddress', 'socketsPerRoom'])(
  'past %s, one is refused until one leaves',
  async (name) => {
    const { url, keys, writer, reader } = await newRoom({ limits: { [name]: 2 } });
    await expect(openReader(url, keys)).rejects.toThrow('busy');
    await reader.close();
    await writer.hear('left');
    await openReader(url, keys);
  },
);

test('one address or one room at its limit does not keep others out', async () => {
  const { url } = await newRoom({ token: 'token', limits: { socketsPerAddress: 2, socketsPerRoom: 2 } });
  await openWriter(
    url,
    await newKeys(),
    { create: { token: 'token' } },
    { headers: { 'x-forwarded-for': '192.0.2.1' } },
  );
});

test('a relay has a limit on rooms, and one that ends makes way', async () => {
  const { url, writer } = await newRoom({ limits: { rooms: 3 } });
  const share = async () => openWriter(url, await newKeys());
  expect((await Promise.all(times(4, () => outcomeOf(share())))).sort()).toEqual(['busy', 'busy', 'ok', 'ok']);
  await writer.ask('end', { why: 'stopped' });
  expect(await untilRefused(share)).toEqual({ accepted: 1, why: 'busy' });
});

test('a socket that never says hello is closed', async () => {
  const { url } = await (await newSite()).start({ limits: { helloMs: 20 } });
  const device = new RawDevice(url);
  await device.closed;
  expect(device.all('refused')).toEqual([{ type: 'refused', why: 'malformed' }]);
});

test('a dead socket is dropped, and an idle one stays', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { url, keys, reader: idle } = await newRoom();
  const dead = await openWriter(url, keys, {}, { autoPong: false });
  // This goes last to the database, so that no query is under way when the clock leaps.
  await dead.readAll();
  for (let round = 0; round < 4; round++) {
    const pinged = once(idle.socket, 'ping');
    vi.advanceTimersByTime(DEFAULT_LIMITS.pingMs);
    await pinged;
    // The relay answers this only after it has read the device's own pong, and takes it for no sign of life.
    idle.socket.ping();
    await once(idle.socket, 'pong');
  }
  await dead.closed;
  await idle.ask('ping');
});
