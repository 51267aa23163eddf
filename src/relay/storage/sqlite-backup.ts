import { existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { connectToFile, databaseFileIn, execWhenFree } from './sqlite.ts';

/**
 * Copies the folder's database as it is at one moment, also while a relay writes to it. An earlier file at `target` is
 * replaced only once the copy is whole and on disk. Throws if there is no database.
 */
export async function backUp(folder: string, target: string): Promise<void> {
  const file = databaseFileIn(folder);
  if (!existsSync(file)) throw new Error(`There is nothing to back up in ${folder}. Name the data folder with --data.`);
  if (resolve(target) === resolve(file)) throw new Error(`${target} is the database itself. Choose another file.`);

  const connection = await connectToFile(file);
  const partial = resolve(`${target}.partial`);
  const copy = await open(partial, 'w', 0o600);
  try {
    await execWhenFree(connection, `vacuum into '${partial.replaceAll("'", "''")}'`);
    await copy.sync();
  } catch (error) {
    await rm(partial);
    throw error;
  } finally {
    await copy.close();
    connection.close();
  }
  await rename(partial, target);
}
