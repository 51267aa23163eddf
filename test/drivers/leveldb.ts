// The files in which Chromium keeps a profile's IndexedDB. A journal and a manifest are both lists of records.
import { appendFileSync, readFileSync, readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';

const BLOCK_BYTES = 32_768;
/** A checksum of four bytes, a length of two, and a type. */
const HEADER_BYTES = 7;
const WHOLE = 1;
const LAST_PART = 4;

function filesIn(profile: string, pattern: RegExp) {
  const folder = join(profile, 'Default', 'IndexedDB');
  const databases = readdirSync(folder).filter((name) => name.endsWith('.leveldb'));
  const paths = databases.flatMap((database) =>
    readdirSync(join(folder, database)).map((name) => join(folder, database, name)),
  );
  return paths.filter((path) => pattern.test(path));
}

function endOfLastRecord(bytes: Buffer) {
  let end = 0;
  let at = 0;
  while (at + HEADER_BYTES <= bytes.length) {
    const type = bytes[at + 6];
    at += HEADER_BYTES + bytes.readUInt16LE(at + 4);
    if (at <= bytes.length && (type === WHOLE || type === LAST_PART)) end = at;
    const leftInBlock = BLOCK_BYTES - (at % BLOCK_BYTES);
    if (leftInBlock < HEADER_BYTES) at += leftInBlock;
  }
  return end;
}

/** Cuts off each record that a kill left half written, which no reader takes for data. */
export function dropTornRecords(profile: string) {
  for (const path of filesIn(profile, /(\.log|MANIFEST-\d+)$/)) truncateSync(path, endOfLastRecord(readFileSync(path)));
}

/** Leaves the journal as a kill does between a record's header and its contents. Gives the journal's path. */
export function tearJournal(profile: string): string | undefined {
  const journal = filesIn(profile, /\.log$/)
    .toSorted()
    .at(-1);
  if (journal) appendFileSync(journal, Uint8Array.of(1, 2, 3, 4, 60, 0, WHOLE));
  return journal;
}
