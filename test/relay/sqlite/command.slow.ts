import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { HEALTH_PATH } from '../../../src/sharing/protocol/messages.ts';
import { newKeys, openReader, openWriter } from '../../drivers/relay-device.ts';
import { runHerenote } from '../../drivers/relay-process.ts';
import { newFolder } from '../../drivers/relay.ts';
import { eventually, newSite, untilRefused } from '../site.ts';

const run = (flags: string[], env = {}) => runHerenote(flags, { env }).exited;

test('with no flag, rooms go in the user’s data folder, and only once one is shared', async () => {
  const home = newFolder();
  const env = { HOME: home, XDG_DATA_HOME: '', LOCALAPPDATA: home };
  const { child, printed } = runHerenote(['--port', '0'], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  await eventually(printed).toContain('relay.sqlite');
  const url = /http\S+/.exec(printed())[0];
  expect(await (await fetch(url)).text()).toContain('<title>Herenote');
  expect(readdirSync(home)).toEqual([]);
  await openWriter(url, await newKeys());
  const file = / in (.+relay\.sqlite)/.exec(printed())[1];
  expect([file.startsWith(home), existsSync(file)]).toEqual([true, true]);
});

test('the command that it prints shows a token that works, and it never prints the token itself', async () => {
  const relay = await (await newSite()).startProcess({ flags: ['--behind-proxy'] });
  const [, flags] = /that this prints: node \S+herenote\.js (.+)/.exec(relay.printed());
  const token = (await run(flags.split(' '))).printed.trim();
  expect(token).toMatch(/^(\w{4}-){4}\w{4}$/);
  await expect(openWriter(relay.url, await newKeys())).rejects.toThrow('token');
  await openWriter(relay.url, await newKeys(), { create: { token } });
  expect((await relay.stop()).printed).not.toContain(token);
});

test('HERENOTE_TOKEN is the token, and the limits follow their flags', async () => {
  const token = 'sixteen-or-more-letters';
  const flags = ['--behind-proxy', '--host', '127.0.0.1', '--max-rooms', '1', '--max-room-mb', '1'];
  const relay = await (await newSite()).startProcess({ flags, env: { HERENOTE_TOKEN: token } });
  const keys = await newKeys();
  const writer = await openWriter(relay.url, keys, { create: { token } });
  await expect(openWriter(relay.url, await newKeys(), { create: { token } })).rejects.toThrow('busy');
  expect(await untilRefused(() => writer.append(keys.record({ bytes: 49_872 })))).toEqual({
    accepted: 20,
    why: 'room-full',
  });
  expect((await relay.stop()).printed).not.toContain(token);
});

test('--backup copies a running relay’s rooms to a file that another can serve', async () => {
  const relay = await (await newSite()).startProcess();
  const keys = await newKeys();
  const record = keys.record();
  await (await openWriter(relay.url, keys)).append(record);
  const elsewhere = await newSite();
  expect((await run(['--data', relay.folder, '--backup', join(elsewhere.folder, 'relay.sqlite')])).code).toBe(0);
  expect(await (await openReader((await elsewhere.start()).url, keys)).readAll()).toEqual([record]);
});

test.each([
  [['--max-rooms', '0'], {}, /--max-rooms.+from 1 to/],
  [['--max-room-files', '100000'], {}, /from 1 to 40000/],
  [['--port', '65536'], {}, /A port is a number from 0 to 65535/],
  [['--database', 'mysql://me:hunter2@127.0.0.1/notes'], {}, /must be like postgres:/],
  [[], { HERENOTE_DATABASE: 'postgres://me:hunter2/@127.0.0.1/notes' }, /Percent-encode/],
  [['--data', 'here', '--database', 'postgres://me:hunter2@127.0.0.1/notes'], {}, /not both/],
  [['--backup', 'copy', '--database', 'postgres://me:hunter2@127.0.0.1/notes'], {}, /pg_dump/],
  [[], { HERENOTE_TOKEN: 'hunter2' }, /must have 16 to 200 characters/],
])('%j %j is refused in one line, which quotes no secret', async (flags, env, message) => {
  const { code, printed } = await run(flags, env);
  expect(code).toBe(1);
  expect(printed.trim().split('\n')).toEqual([expect.stringMatching(message)]);
  expect(printed).not.toContain('hunter2');
});

test('where SQLite cannot be loaded, the app is still served and the log says why it cannot share', async () => {
  // Outside the checkout, whose packages Node would find.
  const copy = mkdtempSync(join(tmpdir(), 'herenote-bare-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  cpSync('dist/lib', join(copy, 'lib'), { recursive: true });
  writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
  symlinkSync(resolve('dist/app'), join(copy, 'app'), 'junction');
  mkdirSync(join(copy, 'node_modules'));
  for (const name of ['commander', 'ws']) {
    symlinkSync(resolve('node_modules', name), join(copy, 'node_modules', name), 'junction');
  }
  const relay = await (await newSite()).startProcess({ script: join(copy, 'lib/herenote.js') });
  await expect(openWriter(relay.url, await newKeys())).rejects.toThrow('unavailable');
  expect((await (await fetch(relay.url + HEALTH_PATH)).json()).isHealthy).toBe(false);
  expect(await (await fetch(relay.url)).text()).toContain('<title>Herenote');
  expect(await relay.stop()).toEqual({ code: 0, printed: expect.stringContaining('SQLite cannot be loaded') });
  expect(readdirSync(relay.folder)).toEqual([]);
});
