import { expect, onTestFinished, test } from 'vitest';
import { migrate, MIGRATIONS } from '../../src/relay/storage/schema.ts';
import { HEALTH_PATH } from '../../src/sharing/protocol/messages.ts';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { newRoom, newSite, times } from './site.ts';

const addColumn = () => ['alter table shares add column colour text'];

async function open({ backend }) {
  const database = await backend.open();
  onTestFinished(() => database.close());
  return database;
}

test('relays that start together on an empty database all serve it', async () => {
  const site = await newSite();
  const relays = await Promise.all(times(3, () => site.start()));
  const keys = await newKeys();
  const writers = await Promise.all(relays.map(({ url }) => openWriter(url, keys)));
  const numbers = await Promise.all(writers.map((writer) => writer.append(keys.record())));
  expect(new Set(numbers)).toEqual(new Set([1, 2, 3]));
  expect(new Set(writers.map(({ greeting }) => String(greeting.permit))).size).toBe(1);
});

test('a later migration runs once and keeps the rooms, and one that fails changes nothing', async () => {
  const { site, relay, keys } = await newRoom();
  await relay.stop();
  const database = await open(site);
  await expect(migrate(database, [...MIGRATIONS, addColumn, () => ['nonsense']])).rejects.toThrow('nonsense');
  await migrate(database, [...MIGRATIONS, addColumn]);
  await migrate(database, [...MIGRATIONS, addColumn]);
  expect(await database.read((sql) => sql.all('select id, colour from shares'))).toEqual([
    { id: keys.id, colour: null },
  ]);
});

test('a database of a newer release is left alone, and the log says why', async () => {
  const { site, relay, keys } = await newRoom();
  await relay.stop();
  await migrate(await open(site), [...MIGRATIONS, addColumn]);
  const { url, logged } = await site.start();
  await expect(openReader(url, keys)).rejects.toThrow('unavailable');
  const health = await fetch(url + HEALTH_PATH);
  expect([health.status, (await health.json()).isHealthy]).toEqual([503, false]);
  expect(logged).toEqual([expect.stringMatching(/belongs to a newer Herenote.+Upgrade/)]);
});
