import { expect, test } from 'vitest';
import { identifyCaller } from '../../src/relay/access/caller.ts';
import { storedToken } from '../../src/relay/access/host-token.ts';
import { Log } from '../../src/relay/log.ts';
import { Store } from '../../src/relay/storage/store.ts';
import { newKeys, openWriter } from '../drivers/relay-device.ts';
import { newRoom, newSite, outcomeOf, untilRefused } from './site.ts';

const token = 'the-hosts-own-token';
const from = (address: string) => ({ headers: { 'x-forwarded-for': address } });
const AFAR = from('192.0.2.1');
const create = async (url, credentials, options) => openWriter(url, await newKeys(), { create: credentials }, options);

test('only a caller that is truly local shares without the token', async () => {
  const { url } = await (await newSite()).start({ token });
  for (const headers of [{}, { origin: 'http://localhost:5173' }, { origin: 'https://[::1]', host: 'localhost:80' }]) {
    await create(url, {}, { headers });
  }
  for (const headers of [
    AFAR.headers,
    { forwarded: 'for=192.0.2.1' },
    { 'x-real-ip': '192.0.2.1' },
    { 'x-forwarded-proto': 'https' },
    { 'x-forwarded-for': '127.0.0.1' },
    { host: 'notes.example' },
    { host: '127.0.0.1.example' },
    { origin: 'https://notes.example' },
    { origin: 'http://localhost.example' },
    { origin: 'null' },
  ]) {
    expect(await outcomeOf(create(url, {}, { headers })), JSON.stringify(headers)).toBe('token');
    await create(url, { token }, { headers });
  }
});

test('behind a proxy, nobody is local', async () => {
  const { url } = await (await newSite()).start({ token, isBehindProxy: true });
  await expect(create(url, {}, {})).rejects.toThrow('token');
  await create(url, { token: ` ${token}\n` }, {});
});

test('another machine is not local whatever it claims, and only a proxy may name the caller', () => {
  const headers = { host: 'localhost', 'x-forwarded-for': '198.51.100.9, 192.0.2.7' };
  expect(identifyCaller('192.0.2.1', { host: 'localhost' }, false).isLocal).toBe(false);
  expect(identifyCaller('::ffff:127.0.0.1', { host: 'localhost' }, false).isLocal).toBe(true);
  expect(identifyCaller('::ffff:192.0.2.1', headers, false).address).toBe('192.0.2.1');
  expect(identifyCaller('192.0.2.1', headers, true).address).toBe('192.0.2.7');
  expect(identifyCaller('::1', headers, false).address).toBe('192.0.2.7');
  expect(identifyCaller('127.0.0.1', { 'x-forwarded-for': 'nonsense' }, false).address).toBe('127.0.0.1');
  for (const address of ['2001:db8::1', '2001:0DB8:0:0:a:b:c:d']) {
    expect(identifyCaller(address, {}, false).address).toBe('2001:db8:0:0::/64');
  }
});

test('joining a share that is there needs no token', async () => {
  const { url, keys } = await newRoom();
  await openWriter(url, keys, {}, AFAR);
});

test('a generated token is kept in the database, and is another on each', async () => {
  const show = async ({ backend }) => {
    const store = new Store(backend, new Log(() => {}));
    return storedToken(store).finally(() => store.close());
  };
  const site = await newSite();
  const { url } = await site.start();
  await expect(create(url, { token: '' }, AFAR)).rejects.toThrow('token');
  const generated = await show(site);
  await create(url, { token: generated }, AFAR);
  expect(await show(site)).toBe(generated);
  expect(await show(await newSite())).not.toBe(generated);
});

test('a writer’s permit makes that share again on an emptied relay, and no other', async () => {
  const { keys, writer } = await newRoom({ token });
  const { permit } = writer.greeting;
  const emptied = await (await newSite()).start({ token });
  const foreign = await (await newSite()).start({ token: 'the-token-of-another' });
  await openWriter(emptied.url, keys, { create: { permit } }, AFAR);
  await expect(create(emptied.url, { permit }, AFAR)).rejects.toThrow('token');
  await expect(openWriter(foreign.url, keys, { create: { permit } }, AFAR)).rejects.toThrow('token');
});

test('after ten wrong guesses an address learns nothing more, and others are not held up', async () => {
  const { url } = await (await newSite()).start({ token });
  const guess = async () => expect(await outcomeOf(create(url, { token: 'wrong' }, AFAR))).toBe('token');
  expect((await untilRefused(guess, 20)).accepted).toBe(10);
  await expect(create(url, { token }, AFAR)).rejects.toThrow('too-fast');
  await create(url, { token }, from('192.0.2.2'));
});

test('the log tells what happened, with no token, key or sealed byte', async () => {
  const { url, relay, keys, writer } = await newRoom({ token });
  const record = keys.record();
  await writer.append(record);
  await outcomeOf(create(url, { token: 'a-near-miss' }, AFAR));
  await writer.ask('end', { why: 'stopped' });
  const room = `Room ${keys.id.slice(0, 8)}`;
  expect(relay.logged.map((line) => line.replace(/^\S+Z /, ''))).toEqual([
    `${room} is now shared.`,
    'A wrong token came from 192.0.2.1.',
    `${room} is erased: its link was stopped.`,
  ]);
});
