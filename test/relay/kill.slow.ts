import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { RAISED_LIMITS } from '../drivers/relay-process.ts';
import { Ledger } from './ledger.ts';
import { newSite, outcomeOf } from './site.ts';

const moments = (most: number, count: number) => fc.sample(fc.noBias(fc.integer({ min: 1, max: most })), count);

test('nothing that was acknowledged is lost, or doubled, when the relay is killed at seeded moments', async () => {
  const site = await newSite();
  const keys = await newKeys();
  const ledger = new Ledger(keys);
  let relay = await site.startProcess({ flags: RAISED_LIMITS });
  let writer = await openWriter(relay.url, keys);
  for (const answers of moments(80, 10)) {
    await ledger.writeThrough(writer, answers, () => relay.stop('SIGKILL'));
    relay = await site.startProcess({ flags: RAISED_LIMITS });
    writer = await ledger.audit(relay.url);
  }
});

test('a kill while a link is being withdrawn leaves the old room whole, or else its successor', async () => {
  const site = await newSite();
  let relay = await site.startProcess();
  for (const pings of moments(12, 6)) {
    const [keys, next] = [await newKeys(), await newKeys()];
    const writer = await openWriter(relay.url, keys);
    for (let count = 0; count < 20; count++) await writer.append(keys.record({ bytes: 60_000 }));
    const ending = outcomeOf(writer.ask('end', { why: 'withdrawn', successor: next.id }));
    for (let count = 0; count < pings; count++) await outcomeOf(writer.ask('ping'));
    await relay.stop('SIGKILL');

    relay = await site.startProcess();
    // Unlike a read, this waits for a commit that the killed relay had already handed to PostgreSQL.
    await site.inspect((sql) => sql.run('update shares set bytes = bytes'));
    const old = await openReader(relay.url, keys).then(
      async (reader) => (await reader.readAll()).length,
      (error) => error.message,
    );
    const state = [old, await outcomeOf(openReader(relay.url, next))];
    const allowed = [['withdrawn', 'ok'], ...((await ending) === 'ok' ? [] : [[20, 'unknown']])];
    expect(allowed).toContainEqual(state);
  }
});

test.each(['SIGINT', 'SIGTERM'] as const)('%s amid writes stops it cleanly', async (signal) => {
  const site = await newSite();
  const keys = await newKeys();
  const ledger = new Ledger(keys);
  const relay = await site.startProcess();
  const writer = await openWriter(relay.url, keys);
  await ledger.writeThrough(writer, 20, () => relay.stop(signal));
  expect(await relay.stop()).toEqual({
    code: 0,
    printed: expect.stringMatching(/shared\.\n\S+ Herenote has stopped\.\n$/),
  });
  expect(writer.all('refused')).toEqual([{ type: 'refused', why: 'unavailable' }]);
  await ledger.audit((await site.startProcess()).url);
});
