#!/usr/bin/env node
// The `herenote` command: serves the built app and a relay on this machine, and with --lan to phones on its network.
import { storedToken } from '../../relay/access/host-token.ts';
import { describeError, Log } from '../../relay/log.ts';
import { Refused } from '../../relay/refused.ts';
import { backendAt } from '../../relay/storage/location.ts';
import { backUp } from '../../relay/storage/sqlite-backup.ts';
import { Store } from '../../relay/storage/store.ts';
import { readSettings, type Settings } from './flags.ts';
import { serve } from './serve.ts';

async function showToken({ token, location }: Settings): Promise<void> {
  const store = new Store(backendAt(location), new Log(() => {}));
  try {
    console.log(token ?? (await storedToken(store)));
  } finally {
    await store.close();
  }
}

async function saveBackup({ location }: Settings, file: string): Promise<void> {
  if (location.kind === 'postgres') throw new Error('--backup is for the data folder. For PostgreSQL, use pg_dump.');
  await backUp(location.folder, file);
  console.log(`The shared rooms are copied to ${file}.`);
}

try {
  const settings = readSettings();
  if (settings.showToken) await showToken(settings);
  else if (settings.backup !== undefined) await saveBackup(settings, settings.backup);
  else await serve(settings);
} catch (error) {
  console.error(`herenote: ${describeError(error instanceof Refused ? error.cause : error)}`);
  process.exitCode = 1;
}
