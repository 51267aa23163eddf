import { expect, test } from 'vitest';
import { MOST_MESSAGE_BYTES, MOST_SEALED_BYTES } from '../../src/sharing/protocol/limits.ts';
import { writeMessage } from '../../src/sharing/protocol/wire.ts';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { comparable, newRoom, outcomeOf, times } from './site.ts';

test('a record reaches every socket, the writer’s too, and is there after a restart', async () => {
  const { site, relay, keys, writer, reader } = await newRoom();
  const records = [keys.record(), keys.record({ bytes: 0 }), keys.record({ covers: 0 })];
  for (const record of records) await writer.append(record);
  for (const device of [writer, reader]) {
    await device.hear('records', 3);
    const pages = device.all('records').map(({ page }) => page);
    expect(pages).toEqual(records.map((record, after) => ({ after, records: [record], head: after + 1 })));
  }
  await relay.stop();
  expect(await reader.hear('refused')).toEqual({ type: 'refused', why: 'unavailable' });

  const again = await openReader((await site.start()).url, keys);
  expect(again.greeting).toMatchObject({ epoch: writer.greeting.epoch, head: 3 });
  expect(await again.readAll()).toEqual(records);
});

test('peers see a short record before it is stored, and the writer is answered only afterwards', async () => {
  const { site, keys, writer, reader } = await newRoom();
  await reader.readAll();
  const release = await site.stall(keys.id);
  const [long, short] = [keys.record({ bytes: 5000 }), keys.record()];
  let answered = 0;
  const appended = Promise.all([long, short].map((record) => writer.append(record).finally(() => answered++)));
  expect((await reader.hear('early')).record).toEqual(short);
  await Promise.all([writer.ask('ping'), reader.ask('ping')]);
  expect(answered).toBe(0);
  expect(reader.all('records')).toEqual([]);
  expect(writer.all('early')).toEqual([]);
  await release();
  expect(await appended).toEqual([1, 2]);
});

test('a record that is sent again keeps its number, and is stored once', async () => {
  const { keys, writer } = await newRoom();
  const [first, second] = times(2, () => keys.record());
  expect(await Promise.all([first, first, second, first].map((each) => writer.append(each)))).toEqual([1, 1, 2, 1]);
  expect(await writer.readAll()).toEqual([first, second]);
  expect(writer.all('records')).toHaveLength(2);
});

test('a record that was altered, or signed for another room, is neither stored nor passed on', async () => {
  const { keys, writer, reader } = await newRoom();
  const record = keys.record();
  const foreign = (await newKeys()).record();
  for (const bad of [{ ...record, sealed: record.sealed.slice(1) }, { ...record, covers: 0 }, foreign]) {
    await expect(writer.append(bad)).rejects.toThrow('forbidden');
  }
  expect(await reader.readAll()).toEqual([]);
  expect(reader.all('early')).toEqual([]);
});

test('writers at once each keep their order, and one refusal does not fail its neighbours', async () => {
  const { url, keys, writer, reader } = await newRoom();
  const writers = [writer, await openWriter(url, keys)];
  const sent = writers.map(() => times(40, () => keys.record()));
  const refusals = [];
  const append = (device, record) => {
    refusals.push(outcomeOf(device.append(keys.record({ covers: 1000 }))));
    return device.append(record);
  };
  const numbers = await Promise.all(
    writers.map((device, at) => Promise.all(sent[at].map((each) => append(device, each)))),
  );
  const log = await reader.readAll();
  expect(log).toHaveLength(80);
  for (const [at, own] of numbers.entries()) {
    expect(own.map((number) => log[number - 1])).toEqual(sent[at]);
    expect(own).toEqual(own.toSorted((one, other) => one - other));
  }
  expect(new Set(await Promise.all(refusals))).toEqual(new Set(['conflict']));
  expect(reader.all('records').flatMap(({ page }) => page.records)).toEqual(log);
});

test('a device that joins amid writes is told of everything after its greeting', async () => {
  const { url, keys, writer } = await newRoom();
  const joining = [];
  for (let count = 0; count < 30; count++) {
    joining.push(openReader(url, keys));
    await writer.append(keys.record());
  }
  for (const device of await Promise.all(joining)) {
    await device.ask('listFiles');
    expect(Math.max(device.greeting.head, ...device.all('records').map(({ page }) => page.head))).toBe(30);
  }
});

test('a long log is read in pages that each fit in a message', async () => {
  const { keys, writer, reader } = await newRoom();
  const records = times(40, (index) => keys.record({ bytes: index % 10 ? 5000 : MOST_SEALED_BYTES }));
  await Promise.all(records.map((record) => writer.append(record)));
  const body = await reader.ask('read', { after: 1 });
  expect(body.records.length).toBeGreaterThan(5);
  expect(writeMessage({ type: 'answer', id: 1, body }).length).toBeLessThan(MOST_MESSAGE_BYTES);
  expect((await reader.readAll()).map(comparable)).toEqual(records.map(comparable));
  expect(await reader.ask('read', { after: 2 ** 52 })).toEqual({ after: 2 ** 52, records: [], head: 40 });
});

test('a snapshot erases only what the one before it covered', async () => {
  const { url, keys, writer } = await newRoom();
  const log = [undefined, undefined, 2, undefined, 4].map((covers) => keys.record({ covers }));
  for (const record of log.slice(0, 4)) await writer.append(record);
  expect((await openReader(url, keys)).greeting).toMatchObject({ head: 4, covered: 2, erased: 0 });
  expect(await writer.readAll()).toEqual(log.slice(0, 4));

  await writer.append(log[4]);
  expect((await openReader(url, keys)).greeting).toMatchObject({ head: 5, covered: 4, erased: 2 });
  expect(await writer.readAll(2)).toEqual(log.slice(2));
  await expect(writer.ask('read', { after: 1 })).rejects.toThrow('gone');
  expect(await writer.append(log[2])).toBe(3);
});

test('a snapshot may not cover past the head, nor less than the last', async () => {
  const { keys, writer } = await newRoom();
  for (const covers of [undefined, undefined, 2]) await writer.append(keys.record({ covers }));
  await expect(writer.append(keys.record({ covers: 4 }))).rejects.toThrow('conflict');
  await expect(writer.append(keys.record({ covers: 1 }))).rejects.toThrow('conflict');
  expect(await writer.readAll()).toHaveLength(3);
});
