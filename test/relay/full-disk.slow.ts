import { spawnSync } from 'node:child_process';
import { chownSync, mkdirSync, mkdtempSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { POSTGRES_USER, queryPostgres } from '../drivers/postgres.ts';
import { newKeys, openReader, openWriter } from '../drivers/relay-device.ts';
import { RAISED_LIMITS } from '../drivers/relay-process.ts';
import { Ledger } from './ledger.ts';
import { newSite } from './site.ts';

/** A real file system of 8 MB, in memory. Undefined if this user may not mount one. */
function mountSmallDisk() {
  const disk = mkdtempSync(join(tmpdir(), 'herenote_disk_'));
  const { status } = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=8m,mode=755', 'tmpfs', disk]);
  onTestFinished(() => {
    if (status === 0) spawnSync('umount', ['--lazy', disk]);
    rmdirSync(disk);
  });
  return status === 0 ? disk : undefined;
}

async function newSiteOn(disk: string) {
  const folder = join(disk, 'data');
  const postgres = inject('postgres');
  if (!postgres) return newSite({ folder });
  mkdirSync(folder);
  if (POSTGRES_USER) chownSync(folder, POSTGRES_USER.uid, POSTGRES_USER.gid);
  const tablespace = basename(disk).toLowerCase();
  await queryPostgres(postgres, `create tablespace ${tablespace} location '${folder}'`);
  // The server's next checkpoint would otherwise look for these files on a disk that has gone.
  onTestFinished(async () => {
    const query = `select distinct schemaname from pg_tables where tablespace = '${tablespace}'`;
    for (const { schemaname } of await queryPostgres(postgres, query)) {
      await queryPostgres(postgres, `drop schema ${schemaname} cascade`);
    }
    await queryPostgres(postgres, `drop tablespace ${tablespace}`);
  });
  return newSite({ settings: { default_tablespace: tablespace } });
}

test('a full disk refuses writes and says so, loses nothing, and needs no restart once there is space', async ({
  skip,
}) => {
  const disk = mountSmallDisk();
  if (!disk) skip('Only root on Linux can mount a small disk.');
  const ballast = join(disk, 'ballast');
  writeFileSync(ballast, new Uint8Array(6e6));
  const site = await newSiteOn(disk);
  const keys = await newKeys();
  const ledger = new Ledger(keys);
  const first = await site.startProcess({ flags: RAISED_LIMITS });
  const writer = await openWriter(first.url, keys);
  expect(new Set(await ledger.writeThrough(writer, 10, () => {}))).toEqual(new Set(['disk-full']));
  const stored = (await writer.readAll()).length;
  expect((await first.stop('SIGKILL')).printed).toMatch(/cannot use .+(disk is full|No space left)/);

  const second = await site.startProcess({ flags: RAISED_LIMITS });
  expect(await (await openReader(second.url, keys)).readAll()).toHaveLength(stored);
  expect(await ledger.writeThrough(await openWriter(second.url, keys), 0, () => {})).toContain('disk-full');
  rmSync(ballast);
  await ledger.audit(second.url);
});
