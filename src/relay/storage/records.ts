// A share's log.
import { MOST_MESSAGE_BYTES } from '../../sharing/protocol/limits.ts';
import type { Bytes, Cursor, Page, SealedRecord } from '../../sharing/protocol/messages.ts';
import type { Limits } from '../limits.ts';
import { Refused } from '../refused.ts';
import type { Sql } from './database.ts';
import { eraseLooseFiles, isFileWhole } from './files.ts';
import { bytesCharged, demandBytes } from './quota.ts';
import { lockShare, type ShareRow } from './shares.ts';

const MOST_PAGE_RECORDS = 500;
// A record takes up to 40 bytes more in a message than the quota charges for it.
const MOST_PAGE_BYTES = MOST_MESSAGE_BYTES - MOST_PAGE_RECORDS * 40;

interface RecordRow {
  readonly number: number;
  readonly covers: number | null;
  readonly file: string | null;
  readonly sealed: Bytes;
  readonly signature: Bytes;
}

export interface Appended {
  readonly number: number;
  /** False if the log had the record already. */
  readonly isNew: boolean;
}

async function numberOf(sql: Sql, share: string, signature: Bytes): Promise<number | undefined> {
  const query = 'select number from records where share = $1 and signature = $2';
  return (await sql.get<{ number: number }>(query, [share, signature]))?.number;
}

/** False too if the cursor's record has been erased, since nothing then shows that this is the same log. */
export async function isCursorKnown(sql: Sql, share: ShareRow, cursor: Cursor | undefined): Promise<boolean> {
  if (cursor?.epoch !== share.epoch) return false;
  return cursor.number === 0 || cursor.number === (await numberOf(sql, share.id, cursor.signature));
}

/** Throws `Refused` if the record that follows `after` has been erased. */
export async function readPage(sql: Sql, { id, head }: ShareRow, after: number): Promise<Page> {
  if (after >= head) return { after, records: [], head };
  const rows = await sql.all<RecordRow>(
    `select number, covers, file, sealed, signature from records
    where share = $1 and number > $2 and number <= (
      select max(number) from (
        select number, sum(bytes) over (order by number) as total from records
        where share = $1 and number > $2 and number <= $3
      ) as sizes where total <= $4
    ) order by number`,
    [id, after, Math.min(head, after + MOST_PAGE_RECORDS), MOST_PAGE_BYTES],
  );
  if (rows[0]?.number !== after + 1) throw new Refused('gone');
  const records = rows.map(({ covers, file, sealed, signature }) => ({
    covers: covers ?? undefined,
    file: file ?? undefined,
    sealed,
    signature,
  }));
  return { after, records, head };
}

/** Erases what the snapshot before covered, so that a device can fall back on that one if this one is bad. */
async function compact(sql: Sql, { id, covered }: ShareRow, covers: number): Promise<void> {
  const old = 'from records where share = $1 and number <= $2';
  const files = await sql.all<{ file: string }>(`select file ${old} and file is not null`, [id, covered]);
  await sql.run(
    `update shares set erased = $2, covered = $3, bytes = bytes - (select coalesce(sum(bytes), 0) ${old}) where id = $1`,
    [id, covered, covers],
  );
  await sql.run(`delete ${old}`, [id, covered]);
  await eraseLooseFiles(
    sql,
    id,
    files.map(({ file }) => file),
  );
}

/** Throws `Refused` if the share has ended or is full, the record's file is not whole, or a snapshot is out of order. */
export async function appendRecord(sql: Sql, id: string, record: SealedRecord, limits: Limits): Promise<Appended> {
  const share = await lockShare(sql, id);
  const known = await numberOf(sql, id, record.signature);
  if (known !== undefined) return { number: known, isNew: false };

  const { covers, file, sealed, signature } = record;
  const isSnapshot = covers !== undefined;
  if (isSnapshot && (covers > share.head || covers < share.covered)) throw new Refused('conflict');
  if (file && !(await isFileWhole(sql, id, file))) throw new Refused('gone');
  const bytes = bytesCharged(sealed);
  // A snapshot of everything always fits: the next one erases all that came before it.
  if (covers !== share.head) demandBytes(share, bytes, isSnapshot ? 'snapshot' : 'record', limits);

  const number = share.head + 1;
  await sql.run(
    'insert into records (share, number, covers, file, bytes, signature, sealed) values ($1, $2, $3, $4, $5, $6, $7)',
    [id, number, covers ?? null, file ?? null, bytes, signature, sealed],
  );
  await sql.run('update shares set head = $2, bytes = bytes + $3 where id = $1', [id, number, bytes]);
  if (isSnapshot) await compact(sql, share, covers);
  return { number, isNew: true };
}
