import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { HEALTH_PATH } from '../../../src/sharing/protocol/messages.ts';
import { startPostgres } from '../../drivers/postgres.ts';
import { newKeys, openReader, openWriter } from '../../drivers/relay-device.ts';
import { RAISED_LIMITS } from '../../drivers/relay-process.ts';
import { Ledger } from '../ledger.ts';
import { eventually, newSite } from '../site.ts';

const healthOf = async ({ url }) => (await fetch(url + HEALTH_PATH)).status;

async function ownPostgres() {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  return postgres;
}

test('two relays outlive crashes of PostgreSQL, with their sockets and all that they acknowledged', async () => {
  const postgres = await ownPostgres();
  // A server that is set to answer before its disk has, which the relay must overrule.
  const site = await newSite({ postgres: postgres.url, settings: { synchronous_commit: 'off' } });
  const relays = [await site.startProcess({ flags: RAISED_LIMITS }), await site.startProcess({ flags: RAISED_LIMITS })];
  const keys = await newKeys();
  const ledger = new Ledger(keys);
  const writer = await openWriter(relays[0].url, keys);
  const reader = await openReader(relays[1].url, keys);

  for (const answers of fc.sample(fc.integer({ min: 10, max: 80 }), 3)) {
    expect(new Set(await ledger.writeThrough(writer, answers, postgres.crash))).toEqual(new Set(['unavailable']));
    expect(await healthOf(relays[0])).toBe(503);
    await postgres.start();
    for (const relay of relays) await eventually(() => healthOf(relay)).toBe(200);
    await ledger.audit(relays[0].url);
  }
  const { length } = await writer.readAll();
  await eventually(() => reader.all('records').flatMap(({ page }) => page.records).length).toBe(length);
  for (const relay of relays) expect((await relay.stop()).code).toBe(0);
});

test('a relay may start before PostgreSQL does, and no log has its password', async () => {
  const postgres = await ownPostgres();
  const site = await newSite({ postgres: postgres.url });
  await postgres.crash();
  const early = await site.startProcess();
  const wrong = await site.startProcess({ database: site.database.replace(postgres.password, 'hunter2') });
  expect((await fetch(early.url)).status).toBe(200);
  await expect(openWriter(early.url, await newKeys())).rejects.toThrow('unavailable');
  await postgres.start();
  await openWriter(early.url, await newKeys());
  expect(await healthOf(wrong)).toBe(503);

  const printed = (await early.stop()).printed + (await wrong.stop()).printed;
  expect(printed).toMatch(/cannot use PostgreSQL at 127\.0\.0\.1:\d+\/postgres: .*ECONNREFUSED/);
  expect(printed).toContain('password authentication failed');
  for (const password of [postgres.password, 'hunter2']) expect(printed).not.toContain(password);
});
