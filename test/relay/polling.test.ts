import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/relay/limits.ts';
import { putPart } from '../../src/relay/storage/files.ts';
import { appendRecord } from '../../src/relay/storage/records.ts';
import { endShare } from '../../src/relay/storage/shares.ts';
import { comparable, newRoom, times } from './site.ts';

test('a relay that is told nothing still finds the records, files and end that another has stored', async () => {
  const { site, keys, reader } = await newRoom({ pollMs: 10 });
  const records = times(3, () => keys.record({ bytes: 60_000 }));
  await site.inspect(async (sql) => {
    for (const record of records) await appendRecord(sql, keys.id, record, DEFAULT_LIMITS);
  });
  await reader.hear('records', 3);
  expect(reader.all('records').flatMap(({ page }) => page.records.map(comparable))).toEqual(records.map(comparable));

  const part = keys.part();
  await site.inspect((sql) => putPart(sql, keys.id, { part }, DEFAULT_LIMITS));
  expect((await reader.hear('file')).file).toBe(part.file);
  await site.inspect((sql) => endShare(sql, keys.id, { why: 'withdrawn' }));
  expect((await reader.hear('refused')).why).toBe('withdrawn');
});

test('sockets are sent away to greet again if the database goes back in time under them', async () => {
  const { site, keys, writer } = await newRoom({ pollMs: 10 });
  await writer.append(keys.record());
  await site.inspect(async (sql) => {
    await sql.run('delete from records');
    await sql.run('update shares set head = 0');
  });
  expect((await writer.hear('refused')).why).toBe('unavailable');
});
