import { expect, inject, test } from 'vitest';
import { randomBytes } from '../../../src/sharing/protocol/bytes.ts';
import { queryPostgres } from '../../drivers/postgres.ts';
import { newKeys, openReader, openWriter } from '../../drivers/relay-device.ts';
import { eventually, newSite, times } from '../site.ts';

/** Until a fleeting message has crossed, which shows that both relays are listening. */
async function untilLinked(from, to) {
  const heard = to.all('fleeting').length;
  await eventually(async () => {
    await from.ask('fleeting', { sealed: randomBytes(8) });
    return to.all('fleeting').length;
  }).toBeGreaterThan(heard);
}

/** Neither relay polls, so all that crosses has come by NOTIFY. */
async function newPair() {
  const site = await newSite();
  const relays = [await site.start(), await site.start()];
  const keys = await newKeys();
  const here = await openWriter(relays[0].url, keys);
  const there = await openWriter(relays[1].url, keys);
  await untilLinked(here, there);
  return { site, relays, keys, here, there };
}

test('records, files, fleeting messages and leaving all cross to the other relay', async () => {
  const { relays, keys, here, there } = await newPair();
  const neighbour = await openReader(relays[0].url, keys);
  // The longest that is passed on early.
  const record = keys.record({ bytes: 4096 });
  await here.append(record);
  expect((await there.hear('early')).record).toEqual(record);
  expect((await there.hear('records')).page).toEqual({ after: 0, records: [record], head: 1 });
  const part = keys.part();
  await here.ask('putPart', { part });
  expect((await there.hear('file')).file).toBe(part.file);
  await here.close();
  expect((await there.hear('left')).from).toBe((await there.hear('fleeting')).from);
  await neighbour.ask('ping');
  expect(neighbour.all('early')).toHaveLength(1);
});

test('writers on both relays at once make one log, which each is told whole and in order', async () => {
  const { keys, here, there } = await newPair();
  const common = times(10, () => keys.record());
  const write = (device) => [...common, ...times(50, () => keys.record())].map((record) => device.append(record));
  expect(new Set(await Promise.all([...write(here), ...write(there)])).size).toBe(110);
  const log = await here.readAll();
  for (const device of [here, there]) {
    const told = () => device.all('records').flatMap(({ page }) => page.records);
    await eventually(() => told().length).toBe(110);
    expect(told()).toEqual(log);
  }
});

test('a link that is withdrawn on one relay is closed on the other', async () => {
  const { relays, here, there } = await newPair();
  const next = await newKeys();
  await here.ask('end', { why: 'withdrawn', successor: next.id });
  expect((await there.hear('refused')).why).toBe('withdrawn');
  await openReader(relays[1].url, next);
});

test('a relay that stops says that its sockets have left', async () => {
  const { relays, there } = await newPair();
  await relays[0].stop();
  await there.hear('left');
});

test('relays listen again after losing their connections', async () => {
  const { site, here, there } = await newPair();
  const name = new URL(site.database).searchParams.get('application_name');
  const ours = `from pg_stat_activity where application_name = '${name}'`;
  const ended = await queryPostgres(inject('postgres'), `select pg_terminate_backend(pid, 10000) ${ours}`);
  expect(ended.length).toBeGreaterThanOrEqual(4);
  await untilLinked(there, here);
});
