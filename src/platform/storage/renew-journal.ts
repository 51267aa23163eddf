import { deleteDB, openDB } from 'idb';

const SCRATCH = 'herenote-scratch';

/**
 * Makes Chromium begin a new journal file for this site's databases. Rejects if storage cannot be used.
 *
 * A browser that is killed in the middle of a write leaves half a record at the end of LevelDB's journal. The next start
 * reads past that and appends to the same file. The start after that finds the file corrupt, and erases every database
 * of the site (https://github.com/google/leveldb/issues/1287). Deleting a database has the journal written out and replaced.
 */
export async function renewJournal(): Promise<void> {
  const scratch = await openDB(SCRATCH);
  scratch.close();
  await deleteDB(SCRATCH);
}
